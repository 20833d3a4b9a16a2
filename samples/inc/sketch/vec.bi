'* \file vec.bi
'* \brief Points and directions in the plane.

#pragma once

'* Everything that Sketch declares.
Namespace sketch

'* The ratio of a circle's circumference to its diameter.
Const PI As Double = 3.141592653589793

/'* \brief A point or a direction.

The origin is the top left corner of a Canvas, and one unit is one character.
'/
Type Vec
  x As Double '*< Distance to the right.
  y As Double '*< Distance downwards.

  Declare Constructor()
  Declare Constructor(ByVal x As Double, ByVal y As Double)
  Declare Property Length() As Double
  Declare Operator Cast() As String
End Type

Declare Operator +(ByRef a As Const Vec, ByRef b As Const Vec) As Vec
Declare Operator -(ByRef a As Const Vec, ByRef b As Const Vec) As Vec
Declare Operator *(ByRef v As Const Vec, ByVal factor As Double) As Vec
Declare Operator *(ByVal factor As Double, ByRef v As Const Vec) As Vec

Declare Function Distance(ByRef a As Const Vec, ByRef b As Const Vec) As Double
Declare Function Between(ByRef a As Const Vec, ByRef b As Const Vec, ByVal share As Double = 0.5) As Vec

End Namespace
