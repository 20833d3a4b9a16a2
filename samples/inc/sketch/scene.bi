'* \file scene.bi
'* \brief Many shapes as one picture.

#pragma once

#include once "shapes.bi"

Namespace sketch

'* What Scene.Visit() calls for each shape. It returns `False` to stop.
Type Visitor As Function(ByRef item As Shape, ByVal context As Any Ptr) As Boolean

'* A list of shapes, drawn from first to last.
Type Scene
  Public:
    Declare Destructor()
    Declare Function Add(ByVal item As Shape Ptr) As Shape Ptr
    Declare Sub Visit(ByVal action As Visitor, ByVal context As Any Ptr = 0)
    Declare Sub Render(ByRef paper As Canvas)
    Declare Function Area() As Double
    Declare Property Count() As Long

  Private:
    items(Any) As Shape Ptr '*< The shapes, which the scene owns.
End Type

#ifdef __FB_WIN32__
  '* What ends a line in a saved picture.
  #define SKETCH_NEWLINE !"\r\n"
#else
  '* What ends a line in a saved picture.
  #define SKETCH_NEWLINE !"\n"
#endif

Declare Function Save(ByRef paper As Canvas, ByRef path As Const String = "sketch.txt") As Boolean

End Namespace
