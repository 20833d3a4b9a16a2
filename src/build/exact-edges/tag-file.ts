import { plainText } from "../../repair/markup.js";

/** A type, namespace, file or group in a tag file, or a member of one. All is in Doxygen's spelling, with marks. */
export interface Tag {
  readonly kind: string;
  /** The type or namespace that holds a member, with `::` at its end. Empty for the others. */
  readonly scope: string;
  readonly name: string;
  readonly type: string;
  readonly parameters: string;
  /** The name of its HTML file, without folder and extension. */
  readonly page: string;
  /** Empty for what has a page of its own. */
  readonly anchor: string;
}

const COMPOUND = /<compound kind="(\w+)"[^<>]*>(.*?)<\/compound>/gs;
const MEMBER = /<member kind="(\w+)"[^<>]*>(.*?)<\/member>/gs;
const FIELD = /<(name|filename|type|arglist|anchorfile|anchor)>([^<>]*)</g;

export function pageOf(url: string): string {
  return url.slice(url.lastIndexOf("/") + 1).replace(/\.\w+$/, "");
}

/** A member of a namespace comes twice, since its file lists it too. */
export function readTags(xml: string): Tag[] {
  return [...xml.matchAll(COMPOUND)].flatMap(([, kind = "", content = ""]) => {
    const compound = tagOf(kind, "", content.split("<member ", 1)[0] ?? "");
    const scope = kind === "file" || kind === "group" ? "" : `${compound.name}::`;
    return [
      compound,
      ...Array.from(content.matchAll(MEMBER), ([, kind = "", fields = ""]) => tagOf(kind, scope, fields)),
    ];
  });
}

function tagOf(kind: string, scope: string, xml: string): Tag {
  const fields: Record<string, string> = {};
  for (const [, field = "", value = ""] of xml.matchAll(FIELD)) fields[field] ??= plainText(value);
  const { name = "", type = "", arglist = "", anchor = "", anchorfile, filename = "" } = fields;
  return { kind, scope, name, type, parameters: arglist, page: pageOf(anchorfile ?? filename), anchor };
}
