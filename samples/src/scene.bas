'* \file scene.bas
'* \brief Keeping, visiting and saving shapes.

#include once "../inc/sketch/scene.bi"

Namespace sketch

'* Deletes the shapes.
Destructor Scene()
  For i As Long = 0 To Count - 1
    Delete items(i)
  Next
End Destructor

/'* \brief Puts a shape on top of the others.

\param item A shape made with `New`. The scene owns it from now on.
\returns `item`, so that a call can go on: `picture.Add(New Disc(centre))->Move(1, 0)`.
'/
Function Scene.Add(ByVal item As Shape Ptr) As Shape Ptr
  ReDim Preserve items(0 To Count)
  items(UBound(items)) = item
  Return item
End Function

/'* \brief Calls a procedure for each shape, from first to last.

\param action The procedure.
\param context Handed to `action` as it is.
\warning `action` must not add shapes to this scene.
'/
Sub Scene.Visit(ByVal action As Visitor, ByVal context As Any Ptr)
  For i As Long = 0 To Count - 1
    If Not action(*items(i), context) Then Exit For
  Next
End Sub

'* Blanks `paper` and draws every shape on it.
Sub Scene.Render(ByRef paper As Canvas)
  paper.Erase()
  For i As Long = 0 To Count - 1
    items(i)->Render(paper)
  Next
End Sub

'* A Visitor that adds a shape's area to the Double at `total`.
Private Function AddArea(ByRef item As Shape, ByVal total As Any Ptr) As Boolean
  *CPtr(Double Ptr, total) += item.Area()
  Return True
End Function

'* The sum of the shapes' areas. Overlaps count twice.
Function Scene.Area() As Double
  Dim total As Double
  Visit(@AddArea, @total)
  Return total
End Function

'* The number of shapes.
Property Scene.Count() As Long
  Return UBound(items) + 1
End Property

/'* \brief Writes a canvas to a text file.

\param paper The picture.
\param path The file, which is replaced.
\returns `False` when the file cannot be opened.
'/
Function Save(ByRef paper As Canvas, ByRef path As Const String) As Boolean
  Dim file As Long = FreeFile
  If Open(path For Output As #file) <> 0 Then Return False
  For row As Long = 0 To paper.Size.y - 1
    Print #file, paper.RowText(row); SKETCH_NEWLINE;
  Next
  Close #file
  Return True
End Function

End Namespace
