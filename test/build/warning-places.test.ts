import { basename } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.js";
import { built } from "./support.js";

const FILES = {
  "watch.bi": String.raw`'* \file
'* See \ref Gone2.

Type Watch
  '* \deprecated Use \ref Gone5.
  Declare Sub Wind()
  '* Sets it.
  '* \todo Use \Gone8 here.
  '* \bug See \ref Gone9.
  Declare Sub Adjust()
  n As Long '*< \deprecated \ref Gone11
End Type

'* \example Gone14.bas
'* See \ref Gone15.

'* \defgroup parts Parts
'* See \ref Gone18.
`,
  "watch.bas": String.raw`#include "watch.bi"
'* More.
'* \deprecated Try \ref Gone3.
Sub Watch.Adjust()
End Sub
`,
};

test("each of Doxygen's warnings comes once, with the file and line of its comment", async () => {
  const places: string[] = [];
  await built(folderWith(FILES), {
    set: ["HAVE_DOT=NO"],
    onDoxygenWarning: ({ file, line, message }) => places.push(`${basename(file)}:${line} ${/Gone\d+/.exec(message)}`),
  });
  const expected = [...[2, 5, 8, 9, 11, 14, 15, 18].map((line) => `watch.bi:${line} Gone${line}`), "watch.bas:3 Gone3"];
  expect(places.sort()).toEqual(expected.sort());
});
