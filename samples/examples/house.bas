'* \file house.bas
'* \brief Draws a house under the sun, and saves it when given a file name.

#include once "../inc/sketch.bi"

Using sketch

'* Adds the walls, a door and a name plate.
Sub AddHouse(ByRef picture As Scene, ByRef corner As Const Vec)
  picture.Add(New Box(corner, Vec(24, 8)))
  picture.Add(New Box(corner, Vec(4, 4)))->Move(3, 4)
  picture.Add(New Label(corner + Vec(11, 2), "Home"))
End Sub

'* Draws a roof on the wall that starts at `corner`.
Sub DrawRoof(ByRef paper As Canvas, ByRef corner As Const Vec)
  Dim roof As Polyline
  roof.Append(corner)
  roof.Append(corner + Vec(12, -5))
  roof.Append(corner + 2 * Vec(12, 0))
  paper.Trace(roof)
End Sub

Dim picture As Scene
AddHouse picture, Vec(2, 6)
picture.Add(New Disc(Vec(36, 4), 3))->pen = INK_LIGHT

Dim paper As Canvas = Canvas(44, 15)
picture.Render(paper)
DrawRoof paper, Vec(2, 6)
paper.Show()
Print "Sketch " & SKETCH_VERSION & ": " & picture.Count & " shapes cover " & CLng(picture.Area()) & " cells"

If Command(1) <> "" AndAlso Not Save(paper, Command(1)) Then Print "Cannot write " & Command(1)
