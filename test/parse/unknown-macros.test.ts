import { expect, test } from "vitest";
import { Program } from "../../src/program/program.js";
import { sourceFromText } from "../../src/source/source.js";

function warningsOf(member: string): string[] {
  const messages: string[] = [];
  const program = new Program({ report: ({ message }) => void messages.push(message) });
  program.add(sourceFromText("a.bas", `#include "missing.bi"\nType T\n  n As Long\n  ${member}\nSub T.Go()\nEnd Sub`));
  return messages;
}

test("a macro from a missing header may have ended a Type", () => {
  expect(warningsOf("BODY_FOLLOWS")).toEqual([expect.stringContaining('"BODY_FOLLOWS" seems to be a macro')]);
  expect(warningsOf("m As Long")).toEqual(['"Type" has no "End Type"']);
});
