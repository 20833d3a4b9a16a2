'* \file sketch.bi
'* \brief The one header that a program includes.

#pragma once

#include once "sketch/vec.bi"
#include once "sketch/canvas.bi"
#include once "sketch/shapes.bi"
#include once "sketch/scene.bi"

'* The library's version, as "major.minor".
#define SKETCH_VERSION "1.2"
