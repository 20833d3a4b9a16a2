// Lets a build take over the drawings of the one before. Doxygen's own check would not do, since it compares the source
// before correction. So the manifest of the docs has a key for each picture, and Doxygen is shown an earlier picture only
// while all that the corrections depend on is as it was.
import { createHash } from "node:crypto";
import type { Settings } from "../doxygen/settings.js";
import type { Drawing, Job } from "./graphviz.js";

/** What the manifest keeps of a drawing. */
export interface DrawingRecord {
  readonly key: string;
  readonly map?: string | undefined;
  /** What Doxygen must find to pass over the graph: the name of its files and the checksum of its source. */
  readonly name?: string | undefined;
  readonly md5?: string | undefined;
  /** The digest of all else that the drawing follows from. */
  readonly basis?: string | undefined;
}

/** The docs that the last build has published. Files go by their absolute paths. */
export interface EarlierDocs {
  /** By the file of the picture. */
  readonly drawings: ReadonlyMap<string, DrawingRecord>;
  /** Undefined for a file that is no longer as that build wrote it. */
  contentOf(file: string): Buffer | undefined;
}

/** What changes a picture and is not in its source. Doxygen has put the addresses of links into a finished SVG. */
const SETTINGS = ["DOT_FONTPATH", "TAGFILES", "EXT_LINKS_IN_WINDOW", "CREATE_SUBDIRS"];

/** Equal keys mean equal drawings. */
export function keyOf({ graph, source }: Job, settings: Settings, dotVersion: string): string {
  const facts = [source, graph.type, dotVersion, settings.version, SETTINGS.map((name) => settings.list(name))];
  return createHash("sha256").update(JSON.stringify(facts)).digest("base64url").slice(0, 22);
}

/** The drawing that was published as `file`, if it has this key. */
export function earlierDrawing(earlier: EarlierDocs, file: string, key: string): Drawing | undefined {
  const record = earlier.drawings.get(file);
  const shown = record?.key === key ? earlier.contentOf(file) : undefined;
  // Doxygen puts controls around an interactive SVG, and keeps the plain one beside it.
  const picture = shown && isInteractive(shown) ? earlier.contentOf(file.replace(/\.svg$/, "_org.svg")) : shown;
  return picture && { picture, map: record?.map };
}

/** While this stays the same, the same source gives the same drawing. `facts` are those of the corrections. */
export function basisOf(facts: readonly string[], settings: Settings, dotVersion: string): string {
  const names = [...SETTINGS, "DOT_IMAGE_FORMAT", "USE_PDFLATEX", "UML_LOOK", "DOT_UML_DETAILS", "DOT_WRAP_THRESHOLD"];
  const all = [facts, dotVersion, settings.version, names.map((name) => settings.list(name))];
  return createHash("sha256").update(JSON.stringify(all)).digest("base64url").slice(0, 16);
}

export function isInteractive(picture: Buffer): boolean {
  return picture.includes('<svg id="main"');
}
