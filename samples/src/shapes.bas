'* \file shapes.bas
'* \brief How each shape is measured and drawn.

#include once "../inc/sketch/shapes.bi"

Namespace sketch

'* Lets a Scene delete any kind of shape.
Destructor Shape()
End Destructor

'* Moves the shape by a vector.
Sub Shape.Move(ByRef offset As Const Vec)
  origin = origin + offset
End Sub

'* Moves the shape to the right by `dx`, and down by `dy`.
Sub Shape.Move(ByVal dx As Double, ByVal dy As Double)
  Move(Vec(dx, dy))
End Sub

'* Makes a box of no size, at the origin.
Constructor Box()
End Constructor

'* Makes a box from its top left corner and its size.
Constructor Box(ByRef corner As Const Vec, ByRef size As Const Vec)
  origin = corner
  This.size = size
End Constructor

'* The width times the height.
Function Box.Area() As Double
  Return This.Width * size.y
End Function

'* Draws the four sides.
Sub Box.Render(ByRef paper As Canvas)
  Dim corners(0 To 3) As Vec = {origin, origin + Vec(size.x, 0), origin + size, origin + Vec(0, size.y)}
  For side As Long = 0 To 3
    paper.Stroke(corners(side), corners((side + 1) Mod 4), pen)
  Next
End Sub

'* The length of the top side.
Property Box.Width() As Double
  Return size.x
End Property

'* Moves the right side. A negative width counts as 0.
Property Box.Width(ByVal value As Double)
  size.x = IIf(value < 0, 0, value)
End Property

'* Makes a label that is just large enough for its caption.
Constructor Label(ByRef corner As Const Vec, ByRef caption As Const String)
  Base(corner, Vec(Len(caption) + 3, 2))
  This.caption = caption
End Constructor

'* Draws the frame, then the caption.
Sub Label.Render(ByRef paper As Canvas)
  Base.Render(paper)
  Dim text As String = RTrim(caption)
  For i As Long = 0 To Len(text) - 1
    paper.Plot(origin + Vec(2 + i, 1), Cast(Ink, text[i]))
  Next
End Sub

'* The point of a circle at an angle, in radians.
Private Function OnCircle(ByRef centre As Const Vec, ByVal radius As Double, ByVal angle As Double) As Vec
  Return centre + Vec(Cos(angle), Sin(angle)) * radius
End Function

'* Makes a circle around `centre`.
Constructor Disc(ByRef centre As Const Vec, ByVal radius As Double)
  origin = centre
  This.radius = radius
End Constructor

'* PI times the square of the radius.
Function Disc.Area() As Double
  Return PI * radius ^ 2
End Function

'* Draws the circle as a ring of short lines.
Sub Disc.Render(ByRef paper As Canvas)
  Const SIDES = 24
  For side As Long = 1 To SIDES
    Var start = OnCircle(origin, radius, 2 * PI * (side - 1) / SIDES)
    paper.Stroke(start, OnCircle(origin, radius, 2 * PI * side / SIDES), pen)
  Next
End Sub

End Namespace
