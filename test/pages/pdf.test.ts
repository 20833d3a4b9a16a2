import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { repaired, sampleFiles, SAMPLE_SETTINGS, type Docs } from "../repair/docs.js";
import { HOSTILE_FILES } from "../repair/hostile.js";
import { LIBRARY } from "../repair/library.js";

/** Compiles the LaTeX as a user does, and gives the log and the text of the PDF without its blanks. */
function compile(docs: Docs): { log: string; text: string } {
  const run = (command: string, ...args: string[]): string => {
    const { status, stdout, error } = spawnSync(command, args, {
      cwd: join(docs.folder, "out/latex"),
      input: "",
      maxBuffer: 2 ** 28,
    });
    if (status !== 0) throw error ?? new Error(`${command} failed:\n${stdout.toString().slice(-3000)}`);
    return stdout.toString();
  };
  run("make");
  return {
    log: docs.files("out/latex")["refman.log"] ?? "",
    text: run("pdftotext", "-raw", "refman.pdf", "-").replace(/\s+/g, ""),
  };
}

function expectText(text: string, ...phrases: string[]): void {
  for (const phrase of phrases) expect(text).toContain(phrase.replaceAll(" ", ""));
}

describe("the repaired LaTeX", () => {
  it("of the samples compiles to a PDF that shows FreeBASIC", () => {
    // Doxygen has drawn its diagrams before repair runs, so they keep its spelling.
    const { log, text } = compile(repaired(sampleFiles(), `${SAMPLE_SETTINGS}\nCLASS_GRAPH = NO`));
    expectText(
      text,
      "sketch.Vec Type Reference",
      "Property sketch.Vec.Length As Double",
      "End Namespace",
      "Dim picture As Scene",
    );
    expect(text).not.toContain("::");
    expect(log).toContain("Output written on refman.pdf");
    expect(log).not.toContain("has been referenced but does not exist");
  });

  it("compiles with every kind of signature, and with text that LaTeX acts on", () => {
    const { text } = compile(
      repaired({ ...LIBRARY, ...HOSTILE_FILES }, "INLINE_SOURCES = YES\nFILTER_SOURCE_FILES = NO"),
    );
    expectText(
      text,
      "Operator geo.Box.\\= (ByVal n As Integer)",
      String.raw`' </div><script>alert(1)</script> ]]> <!-- fragment --> \end{DoxyCode} } { % $ # & ~ ^^M \( \input{x} -- << ,, äß`,
      "[U+65E5][U+672C] [U+1F600]",
      "a[U+0001]b",
    );
  });
});
