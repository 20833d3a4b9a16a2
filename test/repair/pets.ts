/** What the samples lack: a group, types that can be inlined, lists of things to do, and excerpts with line numbers. */
export const PETS = {
  "src/pets.bi": `'* \\file
'* Pets.

'* \\defgroup zoo The zoo
'* \\{

'* \\brief A shelf.
'* \\todo Paint it.
Type Shelf
  label As ZString * 8 '*< Its name.
  grid(0 To 3) As Long '*< Its places.
End Type

'* \\brief A cage.
Type Cage
  label As Long '*< Its number.
  '* \\brief Opens it.
  Declare Sub Unbolt(ByVal turns As Long)
End Type

'* \\brief Waters a plant.
'* \\todo Measure first.
'* \\deprecated Use the pump.
'*
'* \\snippet{lineno} use.bas ring
'* \\includelineno use.bas
Declare Sub Water(ByVal litres As Double = 1.0, ByRef s As Shelf)
'* \\}

'* \\brief Animals.
Namespace home
'* \\brief A corner.
'* \\bug It is round.
Enum Nook
  Warm = 1 Shl 0 '*< By the stove. \\bug Too warm.
  Cold '*< By the door.
End Enum

'* \\brief A pet.
Type Pet
  age As Long '*< In years. \\deprecated Ask the vet.
  char As UByte '*< Its letter.
  '* \\brief Feeds it.
  '* \\todo Weigh it.
  Declare Function Feed(ByVal grams As Long) As Boolean
  '* \\brief Feeds it something.
  '* \\test With fish.
  Declare Function Feed(ByRef what As String) As Boolean
  '* \\brief Makes one.
  '* \\xrefitem ideas "Idea" "Ideas" Give it a name.
  Declare Constructor(ByVal n As Long)
  '* \\brief Lets it go.
  Declare Destructor()
  '* \\brief Its name.
  Declare Operator Cast() As String
  '* \\brief A toy.
  '* \\todo Check the index.
  Declare Operator [](ByVal i As Long) As Long
Private:
  Static count As Long '*< How many there are.
End Type

'* \\brief A cat.
Type Cat Extends Pet
  lives As Long '*< What is left.
  '* \\brief Feeds it milk.
  Declare Function Feed(ByVal litres As Double) As Boolean
End Type

'* \\brief Tells two apart.
'* \\relates Pet
Declare Operator <>(ByRef a As Pet, ByRef b As Pet) As Boolean
End Namespace

'* \\brief The larger one.
'* \\todo Evaluate once.
#define LARGER(a, b) IIf((a) > (b), (a), b)

'* \\brief Does it again.
#macro TWICE(x)
  x
  x
#endmacro

Const MOST = 10 '*< The most pets.

'* \\brief Is told of each meal.
Type Callback As Function Cdecl(ByVal user As Any Ptr) As Long
`,
  "src/main.bas": `'* \\file
'* Runs the zoo.
#include "pets.bi"

Function home.Pet.Feed(ByVal grams As Long) As Boolean
  Return age > MOST
End Function

Sub Water(ByVal litres As Double, ByRef s As Shelf)
  Dim p As home.Pet = home.Pet(1)
  p.Feed(1)
End Sub

Dim shelves As Shelf
Water 1, shelves
`,
  "examples/use.bas": `#include "pets.bi"\n' [ring]\nWater 2\nPrint "rung"\n' [ring]\n`,
};
