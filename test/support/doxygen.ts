import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

/** The settings under which everything is documented and XML is the only output. */
const EVERYTHING = {
  FILE_PATTERNS: "*.bas *.bi",
  EXTENSION_MAPPING: "bas=C++ bi=C++",
  RECURSIVE: "YES",
  EXTRACT_ALL: "YES",
  EXTRACT_PRIVATE: "YES",
  EXTRACT_STATIC: "YES",
  SOURCE_BROWSER: "YES",
  REFERENCES_RELATION: "YES",
  REFERENCED_BY_RELATION: "YES",
  GENERATE_XML: "YES",
  GENERATE_HTML: "NO",
  GENERATE_LATEX: "NO",
  HAVE_DOT: "NO",
  QUIET: "YES",
};

/** Runs the real Doxygen in `folder`, and returns its warnings. It throws when Doxygen is missing or fails. */
export function runDoxygen(folder: string, settings: Record<string, string> = {}): string {
  const input = Object.entries({ ...EVERYTHING, ...settings })
    .map(([name, value]) => `${name} = ${value}\n`)
    .join("");
  const { status, stderr, error } = spawnSync(process.env.DOXYGEN || "doxygen", ["-"], {
    cwd: folder,
    input,
    encoding: "utf8",
  });
  if (error !== undefined) throw error;
  if (status !== 0) throw new Error(`Doxygen failed: ${stderr}`);
  return stderr;
}

/** A compound, member or enum value in Doxygen's XML. */
export interface Entry {
  readonly id: string;
  readonly kind: string;
  /** Qualified, with `::`. */
  readonly name: string;
  readonly type: string;
  readonly args: string;
  readonly initializer: string;
  readonly protection: string;
  readonly brief: string;
  /** The brief, detailed and in-body descriptions. */
  readonly docs: string;
  readonly file: string;
  /** The lines of its declaration and of its body's start. */
  readonly lines: readonly number[];
  readonly bodyFile: string;
  /** What it calls or uses, itself left out: Doxygen 1.18 gives most functions a reference to themselves. */
  readonly references: Entry[];
  /** Its own XML, without that of its members. */
  readonly xml: string;
}

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

export function textOf(xml: string): string {
  const text = xml
    .replace(/<sp\/>/g, " ")
    .replace(/<[^>]*>/g, "")
    .replace(/&(\w+);/g, (_, name) => ENTITIES[name] ?? "");
  return text.replace(/\s+/g, " ").trim();
}

function entryOf(xml: string, scope: string): Entry {
  const inside = (tag: string) => new RegExp(`<${tag}(?: [^>]*)?>([^]*?)</${tag}>`).exec(xml)?.[1] ?? "";
  const location = /<location [^>]*>/.exec(xml)?.[0] ?? "";
  const attribute = (name: string, within = xml) => new RegExp(` ${name}="([^"]*)"`).exec(within)?.[1] ?? "";
  return {
    id: attribute("id"),
    kind: xml.startsWith("<enumvalue") ? "enumvalue" : attribute("kind"),
    name: scope + textOf(inside("compoundname") || inside("name")),
    type: textOf(inside("type")),
    args: textOf(inside("argsstring")),
    initializer: textOf(inside("initializer")),
    protection: attribute("prot"),
    brief: textOf([...xml.matchAll(/<briefdescription>[^]*?<\/briefdescription>/g)].at(-1)?.[0] ?? ""),
    docs: textOf(xml.match(/<(brief|detailed|inbody)description>[^]*?<\/\1description>/g)?.join(" ") ?? ""),
    file: basename(attribute("file", location)),
    lines: [
      ...new Set(
        ["line", "declline", "bodystart"].map((name) => Number(attribute(name, location))).filter((line) => line > 0),
      ),
    ],
    bodyFile: basename(attribute("bodyfile", location)),
    references: [],
    xml,
  };
}

/** Every entry in a folder of Doxygen's XML. */
export function readEntries(xmlFolder: string): Entry[] {
  const entries: Entry[] = [];
  for (const file of readdirSync(xmlFolder).filter((name) => name.endsWith(".xml"))) {
    const xml = /<compounddef[^]*/.exec(readFileSync(join(xmlFolder, file), "utf8"))?.[0];
    if (xml === undefined) continue;
    const compound = entryOf(xml.replace(/<(sectiondef|listofallmembers)[^]*<\/\1>/g, ""), "");
    const scope = /^(?:file|dir|group|page)$/.test(compound.kind) ? "" : `${compound.name}::`;
    entries.push(compound);
    for (const [member] of xml.matchAll(/<memberdef[^]*?<\/memberdef>/g)) {
      const values = member.match(/<enumvalue[^]*?<\/enumvalue>/g) ?? [];
      entries.push(
        entryOf(member.replace(/<enumvalue[^]*<\/enumvalue>/, ""), scope),
        ...values.map((value) => entryOf(value, scope)),
      );
    }
  }
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  for (const entry of entries) {
    const targets = [...entry.xml.matchAll(/<references refid="([^"]*)"/g)].flatMap(
      ([, id]) => byId.get(id as string) ?? [],
    );
    entry.references.push(...targets.filter(({ name }) => name !== entry.name));
  }
  return entries;
}
