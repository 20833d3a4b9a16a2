// The name under which a program includes a header. The project's own `#include` lines are the evidence, and some are
// better than others: `"sketch/canvas.bi"` works from anywhere, `"canvas.bi"` in the header beside it works only there,
// and `"../lib/canvas.bi"` only from one folder of the repository.
import { basename, dirname, posix, resolve } from "node:path";
import type { Module } from "../../parse/model.js";
import { pathKey } from "../../source/path-key.js";
import type { FileRoles, Inclusion } from "./file-roles.js";

const INCLUDE_FOLDER = /^inc(?:ludes?)?$/i;

/** Best first. */
enum Evidence {
  /** It is found through an include folder. */
  Searched,
  /** Another header names it from its own place, and that header's name is known. */
  Joined,
  /** It leads down from the file that has it. */
  Downward,
  /** It has `..` in it, or is absolute. */
  Roundabout,
}

interface Name {
  readonly text: string;
  readonly evidence: Evidence;
}

export class IncludeNames {
  /** Undefined while it is being worked out, since headers may include each other. */
  private readonly names = new Map<Module, Name | undefined>();

  constructor(private readonly roles: FileRoles) {}

  /** With forward slashes, which fbc takes on every system. */
  of(header: Module): string {
    return this.bestName(header)?.text ?? basename(header.source.path);
  }

  private bestName(header: Module): Name | undefined {
    if (!this.names.has(header)) {
      this.names.set(header, undefined);
      const names = this.roles.inclusionsOf(header).flatMap((inclusion) => this.nameIn(inclusion, header) ?? []);
      this.names.set(header, commonest(names) ?? this.nameByPlace(header));
    }
    return this.names.get(header);
  }

  private nameIn({ from, include }: Inclusion, header: Module): Name | undefined {
    const text = posix.normalize(include.path.replaceAll("\\", "/"));
    const key = (path: string): string => pathKey(resolve(path)).toLowerCase();
    const isFromThere = key(resolve(dirname(from.source.path), text)) === key(header.source.path);
    // A program outside the repository has `inc` among its include folders.
    const below = evidenceOf(text, Evidence.Downward) === Evidence.Roundabout && belowIncludeFolder(text.split("/"));
    if (below) return { text: below, evidence: Evidence.Downward };
    if (!isFromThere) return { text, evidence: evidenceOf(text, Evidence.Searched) };
    if (this.roles.of(from) !== "header") return { text, evidence: evidenceOf(text, Evidence.Downward) };
    const outer = this.bestName(from);
    if (outer === undefined) return undefined;
    if (outer.evidence === Evidence.Roundabout) return { text, evidence: evidenceOf(text, Evidence.Downward) };
    const joined = posix.isAbsolute(text) ? text : posix.join(posix.dirname(outer.text), text);
    return { text: joined, evidence: evidenceOf(joined, Math.max(outer.evidence, Evidence.Joined)) };
  }

  /** For a header that nothing includes: its path below a folder such as `inc`, or its own name. */
  private nameByPlace(header: Module): Name {
    const name = basename(header.source.path);
    return { text: belowIncludeFolder([...this.roles.foldersTo(header), name]) ?? name, evidence: Evidence.Downward };
  }
}

function belowIncludeFolder(parts: readonly string[]): string | undefined {
  const top = parts.findLastIndex((name, at) => at < parts.length - 1 && INCLUDE_FOLDER.test(name));
  return top < 0 ? undefined : parts.slice(top + 1).join("/");
}

function evidenceOf(text: string, atBest: Evidence): Evidence {
  return /^(?:\.\.\/|\/|[a-z]:)/i.test(text) ? Evidence.Roundabout : atBest;
}

/** Of the names with the best evidence, the one that is written most often. */
function commonest(names: readonly Name[]): Name | undefined {
  const counts = new Map<string, number>();
  for (const { text } of names) counts.set(text, (counts.get(text) ?? 0) + 1);
  const countOf = ({ text }: Name): number => counts.get(text) ?? 0;
  return names.toSorted((a, b) => a.evidence - b.evidence || countOf(b) - countOf(a) || (a.text < b.text ? -1 : 1))[0];
}
