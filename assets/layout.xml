<?xml version="1.0" encoding="UTF-8"?>
<!-- The order of a page: the whole description, its graphs, the summaries, and then each entry in detail.
     But for "topics", it names only what Doxygen 1.9.1 knows. src/site/sections.ts then sorts the entries by their kind. -->
<doxygenlayout version="1.0">
  <navindex>
    <tab type="mainpage"/>
    <tab type="pages"/>
    <tab type="topics"/>
    <tab type="namespaces">
      <tab type="namespacelist"/>
      <tab type="namespacemembers"/>
    </tab>
    <tab type="classes">
      <tab type="classlist"/>
      <tab type="classindex" visible="$ALPHABETICAL_INDEX"/>
      <tab type="hierarchy"/>
      <tab type="classmembers"/>
    </tab>
    <tab type="files">
      <tab type="filelist"/>
      <tab type="globals"/>
    </tab>
    <tab type="examples"/>
  </navindex>
  <class>
    <briefdescription visible="no"/>
    <includes visible="$SHOW_INCLUDE_FILES"/>
    <detaileddescription/>
    <inheritancegraph/>
    <collaborationgraph/>
    <memberdecl>
      <membergroups/>
      <nestedclasses/>
      <publictypes/>
      <publicmethods/>
      <publicstaticmethods/>
      <publicattributes/>
      <publicstaticattributes/>
      <protectedtypes/>
      <protectedmethods/>
      <protectedstaticmethods/>
      <protectedattributes/>
      <protectedstaticattributes/>
      <friends/>
      <related/>
      <privatetypes/>
      <privatemethods/>
      <privatestaticmethods/>
      <privateattributes/>
      <privatestaticattributes/>
    </memberdecl>
    <memberdef>
      <inlineclasses/>
      <typedefs/>
      <enums/>
      <constructors/>
      <functions/>
      <related/>
      <variables/>
    </memberdef>
    <allmemberslink/>
    <usedfiles visible="$SHOW_USED_FILES"/>
    <authorsection/>
  </class>
  <namespace>
    <briefdescription visible="no"/>
    <detaileddescription/>
    <memberdecl>
      <membergroups/>
      <nestednamespaces/>
      <classes/>
      <typedefs/>
      <enums/>
      <functions/>
      <variables/>
    </memberdecl>
    <memberdef>
      <inlineclasses/>
      <typedefs/>
      <enums/>
      <functions/>
      <variables/>
    </memberdef>
    <authorsection/>
  </namespace>
  <file>
    <briefdescription visible="no"/>
    <detaileddescription/>
    <includes visible="$SHOW_INCLUDE_FILES"/>
    <sourcelink/>
    <includegraph/>
    <includedbygraph/>
    <memberdecl>
      <membergroups/>
      <namespaces/>
      <classes/>
      <typedefs/>
      <enums/>
      <functions/>
      <variables/>
      <defines/>
    </memberdecl>
    <memberdef>
      <inlineclasses/>
      <typedefs/>
      <enums/>
      <functions/>
      <variables/>
      <defines/>
    </memberdef>
    <authorsection/>
  </file>
  <group>
    <briefdescription visible="no"/>
    <detaileddescription/>
    <groupgraph/>
    <memberdecl>
      <nestedgroups/>
      <dirs/>
      <files/>
      <membergroups/>
      <namespaces/>
      <classes/>
      <typedefs/>
      <enums/>
      <enumvalues/>
      <functions/>
      <variables/>
      <defines/>
    </memberdecl>
    <memberdef>
      <pagedocs/>
      <inlineclasses/>
      <typedefs/>
      <enums/>
      <enumvalues/>
      <functions/>
      <variables/>
      <defines/>
    </memberdef>
    <authorsection/>
  </group>
  <directory>
    <briefdescription visible="no"/>
    <detaileddescription/>
    <directorygraph/>
    <memberdecl>
      <dirs/>
      <files/>
    </memberdecl>
  </directory>
</doxygenlayout>
