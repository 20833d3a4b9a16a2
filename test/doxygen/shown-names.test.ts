import { expect, test } from "vitest";
import { ShownNames } from "../../src/doxygen/shown-names.js";
import { read } from "../program/read.js";

test("the type in the name of a Cast gets its dot back, even if its header is missing", () => {
  const { program, modules } = read("Type Pic\nn As Long\nDeclare Operator Cast() As FB.IMAGE Ptr\nEnd Type");
  const { restore } = new ShownNames(program, [...modules.values()]);
  expect(restore("operator Cast As FB::IMAGE Ptr, std::string")).toMatch(/Cast As FB\.IMAGE Ptr, std::string$/);
});
