// The page behind each "legend" link. Doxygen's own explains the graphs with a C++ example.
import {
  attributeOf,
  statementsOf,
  withAttributes,
  withStatements,
  type GraphSource,
  type Statement,
} from "./source.js";

/** The name of the page and of its picture. */
export const LEGEND = "graph_legend";

/** What the boxes of Doxygen's example become. The others show what FreeBASIC does not have. */
const BOXES: Readonly<Record<string, string>> = {
  '"Inherited"': '"Disc"',
  '"PublicBase"': '"Shape"',
  '"Truncated"': '"Drawable"',
  '"Used"': '"Vec"',
  '"Undocumented"': '"Cache"',
};

/** Doxygen's example is changed, not replaced, since its colours differ between versions and follow the settings. */
export function freeBasicLegend(graph: GraphSource): GraphSource {
  const statements = statementsOf(graph);
  const labelOf = (id: string): string | undefined => {
    const box = statements.find(({ from, to }) => from === id && to === undefined);
    return box && BOXES[attributeOf(box, "label") ?? ""];
  };
  const fieldArrow = statements.find(({ from, to }) => to !== undefined && labelOf(from) === '"Vec"');
  const field = (arrow: Statement, name: string): Statement =>
    withAttributes({ ...arrow, attributes: (fieldArrow ?? arrow).attributes }, { label: () => `" ${name}"` });
  return withStatements(graph, (statement) => {
    if (statement.from === "node" || statement.from === "edge") return statement;
    const label = labelOf(statement.from);
    if (label === undefined) return undefined;
    if (statement.to === undefined) return withAttributes(statement, { label: () => label });
    if (label === '"Vec"') return field(statement, "centre");
    return label === '"Cache"' ? field(statement, "pixels") : statement;
  });
}

const EXAMPLE = `<p lang="en">The graph of the type <code>Disc</code> in this example shows what boxes and arrows mean.</p>
<pre class="fragment">'* Extends a type that the graph has no room for.
Type Drawable Extends Item
End Type

'* The base of Disc.
Type Shape Extends Drawable
End Type

'* The type of a field.
Type Vec
  As Double x, y
End Type

Type Cache
  bytes As UByte Ptr
End Type

'* The type that the graph is about.
Type Disc Extends Shape
  centre As Vec
  pixels As Cache Ptr
End Type</pre>`;

const MEANINGS = `<div lang="en">
<p>A box is a type, a procedure or a file. Click on it to go to its docs.</p>
<ul>
<li>A box filled with dark grey is what the graph is about.</li>
<li>A box with a dark border has docs.</li>
<li>A box with a pale border has none.</li>
<li>A box with a red border has more arrows than the graph has room for.</li>
</ul>
<p>In the graph of a type:</p>
<ul>
<li>A blue arrow leads from a type to the one that it <code>Extends</code>.</li>
<li>A dashed purple arrow leads to the type of a field, and bears the field's name. The field may be a <code>Ptr</code> or an array.</li>
</ul>
<p>In a call graph or caller graph, an arrow leads from a <code>Sub</code>, <code>Function</code>, <code>Property</code>,
<code>Operator</code>, <code>Constructor</code> or <code>Destructor</code> to one that it calls. The statements of a file
that stand outside any procedure are its module-level code.</p>
<p>In the graph of a file, an arrow leads to a file that it names in an <code>#include</code>.</p>
</div>`;

const CONTENTS = /(?<=<div class="contents">\r?\n).*(?=<\/div><!-- contents -->)/s;

/** Replaces the text of the page. The picture stays only if it shows our example. */
export function freeBasicLegendPage(page: string, keepsPicture: boolean): string {
  return page.replace(CONTENTS, (old) => {
    if (!keepsPicture && old.includes(MEANINGS)) return old;
    const picture = keepsPicture ? /<center>.*?<\/center>/s.exec(old)?.[0] : undefined;
    return picture === undefined ? `${MEANINGS}\n` : `${EXAMPLE}\n${picture}\n${MEANINGS}\n`;
  });
}
