"""A Sphinx extension that makes Breathe show FreeBASIC. See docs/sphinx.md.

Breathe hands each declaration to Sphinx's C++ parser, which rejects the pseudo-C in the XML. fb2c writes the real
declarations to freebasic.json beside the XML. This takes over wherever that file has one, and leaves the rest, such as
the docs and all entries in other languages, to Breathe.
"""

import json
import os
import re
from functools import lru_cache

from breathe.directives.function import DoxygenFunctionDirective
from breathe.renderer.sphinxrenderer import BaseObject, SphinxRenderer
from docutils import nodes
from sphinx import addnodes
from sphinx.directives import ObjectDescription
from sphinx.util.docfields import Field, GroupedField

MODULE_CODE = re.compile(r"module_code_of_\w+_[0-9a-f]{6}")


@lru_cache(maxsize=None)
def read_declarations(path, _modified):
    with open(path, encoding="utf-8") as file:
        return json.load(file)


def declaration_of(node, project_info, app, refid=None):
    path = os.path.join(app.confdir, project_info.project_path(), "freebasic.json")
    if not os.path.exists(path):
        return None
    name = getattr(node, "name", None)
    if isinstance(name, str) and MODULE_CODE.fullmatch(name):
        return {"before": [], "name": "module-level code", "qualifiedName": "module-level code", "after": []}
    return read_declarations(path, os.path.getmtime(path)).get(refid or getattr(node, "id", None))


class FreeBasicObject(BaseObject, ObjectDescription):
    """One entry. Its signature is made already, so nothing is parsed."""

    doc_field_types = [
        GroupedField("parameter", label="Parameters", names=("param",), can_collapse=True),
        GroupedField("retval", label="Return values", names=("retval",), can_collapse=True),
        GroupedField("throws", label="Errors", names=("throws",), can_collapse=True),
        Field("returnvalue", label="Returns", has_arg=False, names=("returns", "return")),
    ]
    signature = ()

    def handle_signature(self, sig, signode):
        signode.extend(self.signature)
        return sig


def signature_of(declaration, renderer):
    def node_of(piece):
        if isinstance(piece, str):
            return nodes.Text(piece)
        text, target = piece[0], renderer.get_refid(piece[1])
        # A link to an entry that no page shows stays plain text.
        return addnodes.pending_xref(
            "", nodes.Text(text), reftype="ref", refdomain="std", refexplicit=True, refid=target, reftarget=target
        )

    name = declaration["name" if renderer.nesting_level > 0 else "qualifiedName"]
    before = [node_of(piece) for piece in declaration["before"]]
    space = [nodes.Text(" ")] if before and name else []
    return [*before, *space, addnodes.desc_name(name, name), *map(node_of, declaration["after"])]


def showing_freebasic(handle_declaration):
    def handle(renderer, node, text, *, content_callback=None, **options):
        declaration = declaration_of(node, renderer.project_info, renderer.app)
        if declaration is None:
            return handle_declaration(renderer, node, text, content_callback=content_callback, **options)

        name = declaration["qualifiedName"] or "Enum"
        directive = FreeBasicObject("freebasic", [name], *renderer.context.directive_args[2:])
        # Doxygen gives one id to the definitions of a macro in several #if branches.
        is_first = renderer.get_refid(node.id) not in renderer.state.document.ids
        target = renderer.create_doxygen_target(node) if is_first else []
        directive.signature = [*target, *signature_of(declaration, renderer)]
        directive.breathe_content_callback = content_callback or (
            lambda content: content.extend(renderer.description(node))
        )
        renderer.nesting_level += 1
        try:
            index, entry = directive.run()
        finally:
            renderer.nesting_level -= 1
        if target:
            index["entries"].append(("single", name, renderer.get_refid(node.id), "", None))
        return [index, entry]

    return handle


def choosing_by_freebasic(run):
    """Breathe picks an overload by parsing C++. This picks it by the text of its parameters."""

    def plain(pieces):
        return re.sub(r"\s", "", "".join(p if isinstance(p, str) else p[0] for p in pieces)).lower()

    def choose(directive):
        _, bracket, parameters = directive.arguments[0].partition("(")
        resolve = directive._resolve_function

        def resolve_freebasic(matches, arguments, project_info):
            found = [(match, declaration_of(match[0], project_info, directive.env.app)) for match in matches]
            wanted = plain([bracket, parameters])
            fitting = [match for match, known in found if known and plain(known["after"]).startswith(wanted)]
            if len(fitting) == 1:
                return fitting[0]
            if any(known for _, known in found):
                raise directive.error(f'"{directive.arguments[0]}" fits {len(fitting)} FreeBASIC procedures')
            return resolve(matches, parse(bracket + parameters), project_info)

        parse = directive._parse_args
        directive._parse_args = lambda _: None
        directive._resolve_function = resolve_freebasic
        return run(directive)

    return choose


def with_dots(visit):
    """For the names after "Subclassed by"."""

    def visit_with_dots(renderer, node):
        result = visit(renderer, node)
        if declaration_of(node, renderer.project_info, renderer.app, node.refid) is not None:
            for text in [text for part in result for text in part.findall(nodes.Text) if text.parent]:
                text.parent.replace(text, nodes.Text(text.replace("::", ".")))
        return result

    return visit_with_dots


def setup(app):
    app.setup_extension("breathe")
    # Breathe has no hook for another language. One process may set up Sphinx several times.
    if not hasattr(SphinxRenderer, "shows_freebasic"):
        SphinxRenderer.shows_freebasic = True
        SphinxRenderer.handle_declaration = showing_freebasic(SphinxRenderer.handle_declaration)
        SphinxRenderer.methods["compoundref"] = with_dots(SphinxRenderer.methods["compoundref"])
        DoxygenFunctionDirective.run = choosing_by_freebasic(DoxygenFunctionDirective.run)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
