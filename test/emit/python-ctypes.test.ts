import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { fb2c } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { runProgram, STRICT_C } from "./programs.js";

const PLUGIN = fileURLToPath(new URL("../../samples/plugins/python-ctypes.mjs", import.meta.url));

const FILES = {
  "vec.bi": "Type Vec\n  As Double x, y\nEnd Type\n",
  "shapes.bi": `#include once "vec.bi"
Const CORNERS = 1 Shl 1 + 1, GREETING = "say ""hi"""
Enum Kind
  Open_ = 4, Closed
End Enum
Type PolygonPtr As Polygon Ptr
Type Visitor As Function Cdecl(ByRef corner As Vec) As Long
Type Polygon
  label As ZString * 5
  kind As Kind
  corners(1 To CORNERS) As Vec
  Union
    id As ULong
    weight As Single
  End Union
  from As PolygonPtr
End Type
Type Tag Field = 1
  a As Byte
  b As Long
End Type
Extern "C"
  '* The "middle" of a polygon.
  Declare Function centre(p As Polygon) As Vec
  Declare Function visit(ByVal p As PolygonPtr, ByVal each As Visitor) As Long
End Extern
Declare Function Describe Alias "describe"(ByRef p As Const Polygon, ByRef size As Integer) As Const ZString Ptr
Declare Function TagValue(ByRef t As Tag) As Long
Declare Sub Rename(text As String)
`,
  // Written by hand, so that it shares no mistake with the bindings.
  "shapes.c": `#include <stdint.h>
typedef struct { double x, y; } Vec;
typedef struct P { char label[5]; intptr_t kind; Vec corners[3]; uint32_t id; struct P *from; } Polygon;
typedef struct __attribute__((packed)) { int8_t a; int32_t b; } Tag;
Vec centre(Polygon *p) {
  return (Vec){(p->corners[0].x + p->corners[1].x + p->corners[2].x) / 3, (p->corners[0].y + p->corners[1].y + p->corners[2].y) / 3};
}
int32_t visit(Polygon *p, int32_t (*each)(Vec *)) { return each(&p->corners[1]) + (int32_t)p->id + (int32_t)p->from->kind; }
const char *describe(const Polygon *p, intptr_t *size) { *size = sizeof *p; return p->label; }
int32_t TAGVALUE(Tag *t) { return t->b; }
`,
  "use.py": `import ctypes
from shapes import *

library = load("./libshapes.so")
p = Polygon(label=b"tri", kind=Closed)
p.corners[1] = Vec(6, 0)
p.corners[2] = Vec(0, 3)
p.id = 100
p.from_ = ctypes.pointer(p)
middle = library.centre(p)
size = ctypes.c_ssize_t()
print(CORNERS, GREETING, middle.x, middle.y, library.centre.__doc__)
print(library.visit(p, Visitor(lambda corner: int(corner[0].x) * 10)))
print(library.Describe(p, size), size.value == ctypes.sizeof(Polygon), library.TagValue(Tag(1, -70000)), hasattr(library, "Rename"))
`,
};

test("Python calls a C library through the sample plugin's bindings", () => {
  const cwd = folderWith(FILES);
  const { stderr } = fb2c(["-f", "-o", ".", "-e", PLUGIN, "shapes.bi"], { cwd });
  expect(stderr).toBe(
    "shapes.bi:29:1: warning: Rename gets no binding: ctypes has nothing like a String; use ZString [plugin]\n",
  );
  runProgram("gcc", [...STRICT_C, "-shared", "-fPIC", "shapes.c", "-o", "libshapes.so"], cwd);
  expect(runProgram("python3", ["use.py"], cwd)).toBe(
    `3 say "hi" 2.0 1.0 The "middle" of a polygon.\n165\nb'tri' True -70000 False\n`,
  );
});
