'* \file vec.bas
'* \brief Vector arithmetic.

#include once "../inc/sketch/vec.bi"

Namespace sketch

'* Makes the origin.
Constructor Vec()
End Constructor

'* Makes a vector from its coordinates.
Constructor Vec(ByVal x As Double, ByVal y As Double)
  This.x = x
  This.y = y
End Constructor

'* The distance from the origin.
Property Vec.Length() As Double
  Return Sqr(x * x + y * y)
End Property

'* The vector as text, such as `(3, 4)`.
Operator Vec.Cast() As String
  Return "(" & x & ", " & y & ")"
End Operator

'* Adds two vectors.
Operator +(ByRef a As Const Vec, ByRef b As Const Vec) As Vec
  Return Vec(a.x + b.x, a.y + b.y)
End Operator

'* The way from `b` to `a`.
Operator -(ByRef a As Const Vec, ByRef b As Const Vec) As Vec
  Return Vec(a.x - b.x, a.y - b.y)
End Operator

'* Scales a vector.
Operator *(ByRef v As Const Vec, ByVal factor As Double) As Vec
  Return Vec(v.x * factor, v.y * factor)
End Operator

'* Scales a vector, with the factor first.
Operator *(ByVal factor As Double, ByRef v As Const Vec) As Vec
  Return v * factor
End Operator

'* The length of the straight line between two points.
Function Distance(ByRef a As Const Vec, ByRef b As Const Vec) As Double
  Dim way As Vec = b - a
  Return way.Length
End Function

/'* \brief A point on the line between two others.

\param a The start of the line.
\param b Its end.
\param share How far to go: 0 gives `a`, and 1 gives `b`.
\returns The point, which lies outside the line when `share` is not between 0 and 1.
'/
Function Between(ByRef a As Const Vec, ByRef b As Const Vec, ByVal share As Double) As Vec
  Return a + (b - a) * share
End Function

End Namespace
