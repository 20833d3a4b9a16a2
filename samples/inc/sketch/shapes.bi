'* \file shapes.bi
'* \brief Things that can be drawn.

#pragma once

#include once "canvas.bi"

Namespace sketch

/'* \brief Anything that has an outline.

To make a shape of your own, extend this type and override Area() and Render().

\note A Scene deletes its shapes, so make them with `New`.
'/
Type Shape Extends Object
  Public:
    Declare Virtual Destructor()

    '* The area inside the outline, in cells.
    Declare Abstract Function Area() As Double

    '* Draws the outline on `paper`.
    Declare Abstract Sub Render(ByRef paper As Canvas)

    Declare Sub Move(ByRef offset As Const Vec)
    Declare Sub Move(ByVal dx As Double, ByVal dy As Double)

    pen As Ink = INK_DARK '*< What the outline is made of.

  Protected:
    origin As Vec '*< The point that the rest is measured from.
End Type

'* A rectangle with upright sides.
Type Box Extends Shape
  Public:
    Declare Constructor()
    Declare Constructor(ByRef corner As Const Vec, ByRef size As Const Vec)
    Declare Virtual Function Area() As Double Override
    Declare Virtual Sub Render(ByRef paper As Canvas) Override
    Declare Property Width() As Double
    Declare Property Width(ByVal value As Double)

  Protected:
    size As Vec '*< From the top left corner to the bottom right one.
End Type

'* A Box with a caption in its middle.
Type Label Extends Box
  Declare Constructor(ByRef corner As Const Vec, ByRef caption As Const String)
  Declare Virtual Sub Render(ByRef paper As Canvas) Override

  caption As String * 32 '*< One line of text.
End Type

'* A circle.
Type Disc Extends Shape
  Declare Constructor(ByRef centre As Const Vec, ByVal radius As Double = 1)
  Declare Virtual Function Area() As Double Override
  Declare Virtual Sub Render(ByRef paper As Canvas) Override

  radius As Double '*< In cells.
End Type

End Namespace
