/** A project with one of everything that has a signature. */
export const LIBRARY = {
  "src/shapes.bi": `'* \\file
'* Shapes.
#pragma once

'* The most shapes.
#define LIMIT 10
#define LARGER(a, b) IIf((a) > (b), (a), LIMIT)
#macro REPEAT(count, rest...)
  For i As Integer = 1 To count ' again
    Print #rest, "}"
  Next
#endmacro
#ifdef __FB_WIN32__
  #define SEPARATOR "\\"
#else
  #define SEPARATOR "/"
#endif

Namespace geo

'* A corner.
Enum Corner Explicit
  TopLeft = 1 Shl 0 '*< The first.
  TopRight
End Enum

Enum
  LOOSE = 3
End Enum

'* A point.
Type Vec
  As Double x, y
  Declare Constructor(ByVal n As Double)
End Type

Type Shape Extends Object
  Declare Abstract Function Area() As Double
  Declare Virtual Destructor()
Protected:
  Static made As Integer
End Type

'* A rectangle.
'* \\headerfile shapes.bi
Type Box Extends Shape
  As Vec first, vec
  char As UByte
  ready : 1 As UByte
  onChange As Sub(ByRef sender As Box)
  Union
    whole As UShort
  End Union
  '* Width times height.
  Declare Function Area() As Double Override
  Declare Property Width As Double
  Declare Property Width(ByVal value As Double)
  Declare Sub Move(ByVal a As Integer, ByRef b As String)
  Declare Sub Move(ByRef a As String, ByVal b As Integer)
  Declare Operator Cast() As String
  Declare Operator Let(ByRef other As Box)
  Declare Operator [](ByVal i As Integer) ByRef As Double
  Declare Operator \\=(ByVal n As Integer)
  Declare Operator Mod=(ByVal n As Integer)
End Type

Type Disc Extends Shape
  Declare Function Area() As Double
End Type

'* The middle.
Declare Function Mid(ByVal p As Any Ptr, ByRef v As Vec = Vec(0)) As Vec Ptr
Declare Operator <>(ByRef a As Box, ByRef b As Box) As Boolean

End Namespace

Type Callback As Function Cdecl(ByVal user As Any Ptr) As Long
Dim Shared grid(0 To 9, -1 To 1) As Double
Dim Shared label As String * 32
Const MASK As ULong = (1 Shl 4) Or &b11
Const PATH = "C:\\temp\\" & "/* it's */"
Dim Shared primes(...) As Integer = { 2, 3, 5, 7, 11, 13, 17, 19, 23, 29, _
  31, 37, 41, 43, 47, 53, 59, LIMIT }
Declare Function Wide Cdecl Alias "wide_v2" (values() As Double, ByVal As Long, ...) As Const ZString Ptr
`,
  "src/shapes.bas": `#include "shapes.bi"

Function geo.Box.Area() As Double
  Return first.x * grid(0, 0) ' a box
End Function

Function geo.Disc.Area() As Double
  Return 3
End Function

Property geo.Box.Width As Double
  Return 1
End Property

Sub geo.Box.Move(ByRef a As String, ByVal b As Integer)
End Sub

Private Sub Report(ByRef box As geo.Box, ByRef disc As geo.Disc)
  Print box.Area()
  Print disc.Area()
  If box <> box Then Print geo.Corner.TopLeft, geo.LOOSE, LIMIT
End Sub

Dim b As geo.Box Ptr, d As geo.Disc
Report(*b, d)
`,
};
