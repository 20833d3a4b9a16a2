'* \file canvas.bi
'* \brief The surface that shapes are drawn on.

#pragma once

#include once "vec.bi"

'* Limits `value` to the range from `low` to `high`.
#define SKETCH_CLAMP(value, low, high) IIf((value) < (low), (low), IIf((value) > (high), (high), (value)))

'* Declares `ListName`, a type that holds any number of `ItemType`.
#macro SKETCH_LIST(ListName, ItemType)
  Type ListName
    Declare Sub Append(ByRef item As Const ItemType)
    items(Any) As ItemType '*< The items, from first to last.
  End Type

  '* Puts an item at the end.
  Private Sub ListName.Append(ByRef item As Const ItemType)
    ReDim Preserve items(0 To UBound(items) + 1)
    items(UBound(items)) = item
  End Sub
#endmacro

Namespace sketch

Const MAX_COLUMNS = 120 '*< The width of the largest canvas.
Const MAX_ROWS = 50     '*< The height of the largest canvas.

'* The character that a cell shows.
Enum Ink
  INK_BLANK = 32 '*< A space.
  INK_LIGHT = 46 '*< A dot.
  INK_DARK = 35  '*< A hash sign.
End Enum

'* Points that Canvas.Trace() joins with straight lines.
SKETCH_LIST(Polyline, Vec)

/'* \brief A grid of characters to draw on.

Drawing outside the grid is allowed, and leaves no mark.

\code{.bas}
Dim paper As Canvas = Canvas(20, 5)
paper.Stroke(Vec(0, 0), Vec(19, 4), INK_LIGHT)
paper.Show()
\endcode
'/
Type Canvas
  Public:
    Declare Constructor(ByVal columns As Long, ByVal rows As Long)
    Declare Sub Erase()
    Declare Sub Plot(ByVal column As Long, ByVal row As Long, ByVal pen As Ink = INK_DARK)
    Declare Sub Plot(ByRef at As Const Vec, ByVal pen As Ink = INK_DARK)
    Declare Sub Stroke(ByRef start As Const Vec, ByRef finish As Const Vec, ByVal pen As Ink = INK_DARK)
    Declare Sub Trace(ByRef corners As Polyline, ByVal pen As Ink = INK_DARK)
    Declare Function RowText(ByVal row As Long) As String
    Declare Sub Show()
    Declare Property Size() As Vec

  Private:
    columns As Long '*< The width in use.
    rows As Long    '*< The height in use.
    cells(0 To MAX_ROWS - 1, 0 To MAX_COLUMNS - 1) As UByte '*< One Ink for each cell.
End Type

End Namespace
