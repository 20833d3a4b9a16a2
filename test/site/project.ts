/** A small library with one of each thing that the site treats in its own way. */
export const LIBRARY = {
  "README.md": `# Bank

Keeps money. See the [guide](docs/guide.md).

## Getting started

\`\`\`freebasic
#include once "bank.bi"
Dim p As bank.Purse '' ${"a long line ".repeat(20)}
\`\`\`

## Limits

| Name | ${"Wide ".repeat(3)} | ${"Unbreakable".repeat(8)} |
| --- | --- | --- |
| a | b | c |
`,
  "docs/guide.md": "# Guide\n\nFirst steps.\n\n## Rounding rules\n\nHalves go up.\n\n## Taxes in `Größe`\n\nNone.\n",
  "docs/notes.md": "# Notes {#notes}\n\nSee \\ref bank::Purse, and README.md.\n",
  "inc/bank.bi": `#pragma once

'* The most coins that fit.
Const PURSE_LIMIT = 40

'* How many purses there are.
Extern purseCount As Long

'* Doubles \\p x.
#define TWICE(x) ((x) * 2)

'* Money matters.
Namespace bank

'* A coin's metal.
Enum Metal
  METAL_GOLD '*< Heavy and soft.
  METAL_TIN
End Enum

'* Holds things.
Type Holder Extends Object
  '* Makes an empty holder.
  Declare Constructor()
  '* Tips all out.
  Declare Virtual Sub Empty()
  '* Gives it a shake.
  Declare Sub Rattle()
End Type

'* Holds coins.
'*
'* Its second paragraph says that it never tears.
'* \\note It has no zip.
Type Purse Extends Holder
  '* Whose it is.
  owner As String
  '* The sum, in words.
  Declare Operator Cast() As String
  '* Adds a coin.
  Declare Operator += (ByVal cents As Long)
  '* Tips the coins out.
  Declare Sub Empty() Override
  '* Pays in cents.
  '* \\param cents How much.
  '* \\returns What is left.
  Declare Function Pay(ByVal cents As Long) As Long
  '* Pays a bill.
  Declare Function Pay(ByRef theBillThatIsToBePaid As Const String, ByVal theTipForTheWaiter As Double) As Long
  '* Pays the old way.
  '* \\deprecated Use Pay.
  Declare Sub Spend()
  '* How many coins it holds.
  Declare Property Count() As Long
  '* Makes an empty purse.
  Declare Constructor()
  '* Frees it.
  Declare Destructor()

  '* \\name Cleaning
  '* @{

  '* Makes it shine.
  Declare Sub Polish()

  '* @}
Protected:
  '* The lining.
  lining As Long
Private:
  '* Counts in secret.
  Declare Sub Audit()
End Type

'* Held coins.
'* \\deprecated Use Purse.
Type Sock
  hole As Long
End Type

'* Joins two purses.
Declare Operator + (ByRef a As Purse, ByRef b As Purse) As Long

'* What is left of a division.
Declare Operator Mod (ByRef a As Purse, ByVal b As Long) As Long

'* Opens the purse factory.
Declare Sub OpenPurseFactory()

End Namespace
`,
  "src/bank.bas": `#include once "../inc/bank.bi"

Namespace bank

Function Purse.Pay(ByVal cents As Long) As Long
  Audit()
  Return Count - cents '' ${"a long line ".repeat(20)}
End Function

Function Purse.Pay(ByRef theBillThatIsToBePaid As Const String, ByVal theTipForTheWaiter As Double) As Long
  Rattle()
  Return Pay(Len(theBillThatIsToBePaid))
End Function

Sub Purse.Audit()
End Sub

End Namespace
`,
};
