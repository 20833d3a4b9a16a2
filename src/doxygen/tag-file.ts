// The one reader of Doxygen's tag files: that of a build, and those of other projects.
import { plainText } from "./markup.js";

/** A type, namespace, file or group in a tag file, or a member of one. All is in Doxygen's spelling. */
export interface Tag {
  /** Doxygen's word for it: "function", "struct" and so on. */
  readonly kind: string;
  /** The type or namespace that holds a member, with `::` at its end. Empty for the others. */
  readonly scope: string;
  readonly name: string;
  readonly type: string;
  readonly parameters: string;
  /** The address of its HTML page. Older versions leave the extension out. */
  readonly file: string;
  /** Empty for what has a page of its own. */
  readonly anchor: string;
  /** Of a file: its folder, as far as Doxygen shows it. */
  readonly folder: string;
  /** Of a member: what lists it. */
  readonly holder: Tag | undefined;
}

/** <compound kind="struct"><name>geo::Box</name><filename>structgeo_1_1Box.html</filename>MEMBERS</compound> */
const COMPOUND = /<compound kind="(?<kind>\w+)"[^<>]*>(?<content>.*?)<\/compound>/gs;
/** <member kind="function"><type>Sub</type><name>Show</name><anchor>a1f</anchor></member> */
const MEMBER = /<member kind="(?<kind>\w+)"[^<>]*>(?<content>.*?)<\/member>/gs;
/** <arglist>(ByVal Long n)</arglist> */
const FIELD = /<(?<field>name|filename|path|type|arglist|anchorfile|anchor)>(?<value>[^<>]*)</g;

/** The kinds whose name goes before those of their members. */
export const SCOPE_KINDS: ReadonlySet<string> = new Set(["struct", "union", "class", "namespace"]);

/** The name of a page in any format: without folder and extension. */
export function pageOf(url: string): string {
  return url.slice(url.lastIndexOf("/") + 1).replace(/\.\w+$/, "");
}

/** Where an entry is, in the words that all formats share: `page` or `page#anchor`. */
export function placeOfTag({ file, anchor }: Tag): string {
  return anchor === "" ? pageOf(file) : `${pageOf(file)}#${anchor}`;
}

/** Each place comes once. A file or group lists the members of its namespaces too, but without their scope. */
export function readTags(xml: string): Tag[] {
  const tags = new Map<string, Tag>();
  const rank = (tag: Tag | undefined): number =>
    !tag ? 0 : tag.scope !== "" ? 3 : tag.holder?.kind === "group" ? 1 : 2;
  for (const { groups: compound = {} } of xml.matchAll(COMPOUND)) {
    const { kind = "", content = "" } = compound;
    const holder = tagOf(kind, content.split("<member ", 1)[0] ?? "");
    const members = Array.from(content.matchAll(MEMBER), ({ groups }) => tagOf(groups?.kind, groups?.content, holder));
    for (const tag of [holder, ...members]) {
      const place = placeOfTag(tag);
      if (rank(tag) > rank(tags.get(place))) tags.set(place, tag);
    }
  }
  return [...tags.values()];
}

function tagOf(kind = "", xml = "", holder?: Tag): Tag {
  const fields: Record<string, string> = {};
  for (const { groups } of xml.matchAll(FIELD)) fields[groups?.field ?? ""] ??= plainText(groups?.value ?? "");
  const { name = "", type = "", arglist = "", anchor = "", anchorfile, filename = "", path = "" } = fields;
  const scope = holder !== undefined && SCOPE_KINDS.has(holder.kind) ? `${holder.name}::` : "";
  return { kind, scope, name, type, parameters: arglist, file: anchorfile ?? filename, anchor, folder: path, holder };
}
