import type { Description } from "../doc-comment.js";

/** What a convention may know of the declaration that an ordinary comment stands by. */
export interface Described {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly hasResult: boolean;
}

/** A comment with its parameters and result taken out. What is left is prose. */
export interface Sections extends Pick<Description, "parameters" | "result"> {
  readonly prose: readonly string[];
}

/** Reads the lines of an ordinary comment, without their decoration. It gives nothing for a comment in another convention. */
export type Convention = (lines: readonly string[], described: Described) => Sections | undefined;

/** The declaration's spelling of a parameter that a comment names. */
export function parameterNamed(written: string, { parameters }: Described): string | undefined {
  const name = /\w+|\.\.\./.exec(written)?.[0].toLowerCase();
  return parameters.find((own) => own.toLowerCase() === name);
}

/** Gathers the sections of a comment. What fits no parameter or result of the declaration stays as a line of prose. */
export class SectionList implements Sections {
  readonly prose: string[] = [];
  readonly parameters: { name: string; text: string }[] = [];
  result = "";

  constructor(private readonly described: Described) {}

  addParameter(written: string, text: string): void {
    const name = parameterNamed(written, this.described);
    if (text === "") return;
    if (name === undefined || this.parameters.some((other) => other.name === name)) this.addNote(written, text);
    else this.parameters.push({ name, text });
  }

  addResult(text: string): void {
    if (this.described.hasResult) this.result = `${this.result} ${text}`.trim();
    else if (!/^(?:|none|nothing|void|n\/a|-)\.?$/i.test(text)) this.addNote("Returns", text);
  }

  addNote(label: string, text: string): void {
    this.prose.push("", `${label}: ${text}`, "");
  }
}
