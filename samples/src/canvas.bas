'* \file canvas.bas
'* \brief Plotting and printing.

#include once "../inc/sketch/canvas.bi"

Namespace sketch

'* Makes a blank canvas, no larger than MAX_COLUMNS by MAX_ROWS.
Constructor Canvas(ByVal columns As Long, ByVal rows As Long)
  This.columns = SKETCH_CLAMP(columns, 1, MAX_COLUMNS)
  This.rows = SKETCH_CLAMP(rows, 1, MAX_ROWS)
  This.Erase()
End Constructor

'* Blanks every cell.
Sub Canvas.Erase()
  For row As Long = 0 To rows - 1
    For column As Long = 0 To columns - 1
      Plot(column, row, INK_BLANK)
    Next
  Next
End Sub

'* Marks one cell.
Sub Canvas.Plot( _
    ByVal column As Long, _ '*< Counted from 0, at the left.
    ByVal row As Long, _    '*< Counted from 0, at the top.
    ByVal pen As Ink _      '*< What the cell shows.
  )
  If column < 0 OrElse column >= columns Then Exit Sub
  If row < 0 OrElse row >= rows Then Exit Sub
  cells(row, column) = pen
End Sub

'* Marks the cell nearest to a point.
Sub Canvas.Plot(ByRef at As Const Vec, ByVal pen As Ink)
  Plot(CLng(at.x), CLng(at.y), pen)
End Sub

/'* \brief Draws a straight line.

\param start One end of the line.
\param finish The other end, which is drawn too.
\param pen What the line is made of.
'/
Sub Canvas.Stroke(ByRef start As Const Vec, ByRef finish As Const Vec, ByVal pen As Ink)
  ' More steps than cells, so that a slanted line has no gaps.
  Dim steps As Long = Int(Distance(start, finish)) + 1
  For i As Long = 0 To steps
    Plot(Between(start, finish, i / steps), pen)
  Next
End Sub

'* Draws a line from each corner to the next.
Sub Canvas.Trace(ByRef corners As Polyline, ByVal pen As Ink)
  For i As Long = 1 To UBound(corners.items)
    Stroke(corners.items(i - 1), corners.items(i), pen)
  Next
End Sub

'* One row as text, without its trailing blanks.
Function Canvas.RowText(ByVal row As Long) As String
  Dim text As String
  For column As Long = 0 To columns - 1
    text &= Chr(cells(row, column))
  Next
  Return RTrim(text)
End Function

'* Prints the canvas on the console.
Sub Canvas.Show()
  For row As Long = 0 To rows - 1
    Print RowText(row)
  Next
End Sub

'* The width and the height, in cells.
Property Canvas.Size() As Vec
  Return Vec(columns, rows)
End Property

End Namespace
