import { describe, expect, test } from "vitest";
import { readReference } from "../../src/comments/reference.js";
import { documented } from "../pseudo-c/documented.js";

const LIBRARY = `'* \\file

'* A sum of money.
Type Money
  cents As Long '*< Its cents.
  '* Nothing.
  Declare Constructor()
  '* From cents.
  Declare Constructor(ByVal cents As Long)
  '* Spends it.
  Declare Destructor()
  '* Adds to it.
  Declare Operator += (ByRef other As Money)
  '* As text.
  Declare Operator Cast() As String
  '* As a number.
  Declare Operator Cast() As Double
  '* Gets euros.
  Declare Property Euros As Long
  '* Sets euros.
  Declare Property Euros(ByVal count As Long)
End Type
'* Adds two.
Declare Operator + (ByRef a As Money, ByRef b As Money) As Money
'* Negates.
Declare Operator - (ByRef a As Money) As Money
'* Subtracts.
Declare Operator - (ByRef a As Money, ByRef b As Money) As Money
'* Differs.
Declare Operator <> (ByRef a As Money, ByRef b As Money) As Long
'* What is left.
Declare Operator Mod (ByRef a As Money, ByVal n As Long) As Money
'* Shows a number.
Declare Sub Show Overload (ByVal n As Long)
'* Shows a sum.
Declare Sub Show (ByRef m As Money)
'* Shows a pointer.
Declare Sub Show (ByVal m As Money Ptr)
'* Shows many.
Declare Sub Show (m() As Money, ByVal first As Long = 1)
'* Locks it.
Declare Sub LockDoor()
'* The bank.
Namespace Bank
  '* Opens it.
  Declare Sub OpenUp()
  '* Kinds.
  Enum Kind
    Cash '*< Coins.
  End Enum
End Namespace
'* Twice.
#define TWICE(a) a + a
`;

const NAMES = {
  lockdoor: "Locks it.",
  "LOCKDOOR()": "Locks it.",
  "money.CENTS": "Its cents.",
  "bank.openup": "Opens it.",
  "BANK::OPENUP()": "Opens it.",
  "bank.kind.cash": "Coins.",
  twice: "Twice.",
  "Show(ByVal n As Long)": "Shows a number.",
  "show(x As money)": "Shows a sum.",
  "Show(Money Ptr)": "Shows a pointer.",
  "Show(all() As Money, at As Long = 2)": "Shows many.",
  "Show(ByRef Money m)": "Shows a sum.",
  "Money(ByVal cents As Long)": "From cents.",
  "Money.Constructor()": "Nothing.",
  "Constructor Money(n As Long)": "From cents.",
  "Money.Destructor": "Spends it.",
  "Money::~Money()": "Spends it.",
  "Money.Euros()": "Gets euros.",
  "Money.Euros(n As Long)": "Sets euros.",
  "Operator +(a As Money, b As Money)": "Adds two.",
  "operator-(a As Money)": "Negates.",
  "Operator -(a As Money, b As Money)": "Subtracts.",
  "Operator <>": "Differs.",
  "Operator Mod(a As Money, n As Long)": "What is left.",
  "Money.+=": "Adds to it.",
  "Operator Money.+=(other As Money)": "Adds to it.",
  "Money::operator+=": "Adds to it.",
  "Money.Cast() As Double": "As a number.",
  "Money.Cast() As String": "As text.",
};

/** A library with one Sub for each comment. */
function withComments(comments: readonly string[]) {
  const docs = documented(LIBRARY + comments.map((text, at) => `'* ${text}\nDeclare Sub User${at}()\n`).join(""));
  const users = comments.map((_, at) => docs.one(`User${at}`));
  const targetsOf = (xml: string) =>
    Array.from(xml.matchAll(/<ref refid="([^"]*)"/g), ([, id]) => docs.entries.find((entry) => entry.id === id)?.docs);
  return { docs, users, targets: users.map(({ xml }) => targetsOf(xml).join()) };
}

describe("names in comments are FreeBASIC names", () => {
  const names = Object.keys(NAMES);
  const byName = (values: readonly string[]) => Object.fromEntries(names.map((name, at) => [name, values[at]]));

  test("\\ref links to what they mean, and shows them as written", () => {
    const { docs, users, targets } = withComments(names.map((name) => `See \\ref ${name}, please.`));
    expect(docs.warnings).toEqual([]);
    expect(byName(targets)).toEqual(NAMES);
    expect(users.map((user) => user.docs)).toEqual(names.map((name) => `See ${name}, please.`));
  });

  test("\\copydoc copies from it", () => {
    const { docs, users } = withComments(names.map((name) => `\\copydoc ${name}`));
    expect(docs.warnings).toEqual([]);
    expect(byName(users.map((user) => user.docs))).toEqual(NAMES);
  });

  test("automatic links find it", () => {
    const links = {
      "Call LOCKDOOR() first": "Locks it.",
      "Read money.CENTS.": "Its cents.",
      "Takes Money": "A sum of money.",
      "As #lockdoor does": "Locks it.",
      "As show(m As Money Ptr) does": "Shows a pointer.",
      "\\see lockdoor, bank.openup": "Locks it.,Opens it.",
      "\\link lockdoor the lock\\endlink": "Locks it.",
      "Neither money, MONEY, %Money, `lockdoor()` nor a/money.cents": "",
    };
    const { docs, targets } = withComments(Object.keys(links));
    expect([docs.warnings, targets]).toEqual([[], Object.values(links)]);
  });

  test("the scope around a comment is searched first, and a section's label beats a declaration", () => {
    const docs = documented(`/'* \\page guide Guide
\\section install Installing '/
'* Global.
Declare Sub Install()
Namespace a
  '* Inner.
  Declare Sub INSTALL()
  '* \\copydoc Install
  Declare Sub Near()
End Namespace
'* \\ref install
Declare Sub Far()`);
    expect([docs.warnings, docs.one("a::Near").docs, docs.one("Far").docs]).toEqual([[], "Inner.", "Installing"]);
  });

  test("\\fn and its kin document it", () => {
    const headers = [
      "fn Sub show(ByVal m As Money Ptr)",
      "fn Declare Sub Show Overload (ByVal n As Long)",
      "fn Operator -(ByRef a As Money) As Money",
      "fn Operator <> (ByRef a As Money, ByRef b As Money) As Long",
      "fn Operator Mod(ByRef a As Money, ByVal n As Long) As Money",
      "fn Operator Money.+=(ByRef other As Money)",
      "fn Operator Money.Cast() As Double",
      "fn Constructor Money(ByVal cents As Long)",
      "fn Destructor money()",
      "fn Property Money.Euros(ByVal count As Long)",
      "fn Property Money.Euros As Long",
      "fn Sub openup()",
      "var money.CENTS As Long",
      "struct MONEY",
      "namespace bank",
      "enum bank.KIND",
      "def twice",
    ];
    const docs = documented(LIBRARY + headers.map((header, at) => `/'* \\${header}\nMore${at}! '/\n`).join("\n"));
    const briefOf = (at: number) =>
      docs.entries
        .filter((entry) => entry.docs.includes(`More${at}!`))
        .map((entry) => entry.docs.replace(/ ?More\d+! ?/, ""))
        .join();
    expect(docs.warnings).toEqual([]);
    expect(headers.map((_, at) => briefOf(at)).join(" ")).toBe(
      "Shows a pointer. Shows a number. Negates. Differs. What is left. Adds to it. As a number. From cents. Spends it. " +
        "Sets euros. Gets euros. Opens it. Its cents. A sum of money. The bank. Kinds. Twice.",
    );
  });
});

test.each([
  ['Function Area Cdecl Alias "area" (w As Long) As Long', "area"],
  ["Function Long geo::Box::Area(Long w)", "geo.box.area"],
  ["FUNCTION_AS_SHORT abc (BYVAL_AS_INTEGER xyz)", "abc"],
  ["Function Name$ (n%)", "name"],
  ["Dim Shared count As Long", "count"],
  ["Dim Shared As Long count", "count"],
  ["Const MOST = 3", "most"],
  ["String<8> tags[3]", "tags"],
  ["Type Id As Long", "id"],
  ["Operator Box.[](at As Long) As Long", "box.[]"],
  ["Operator Box.New[](size As UInteger) As Any Ptr", "box.new[]"],
  ["Operator Box::operator Cast As String()", "box.cast"],
  ["Operator \\(a As V, b As V) As V", "\\"],
  ["Box::+=", "box.+="],
])("%s names %s", (header, path) => {
  const { scopes, name } = readReference(header)!;
  expect([...scopes, name].join(".")).toBe(path);
});
