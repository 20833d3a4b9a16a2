import { beforeAll, describe, expect, it } from "vitest";
import { blocksOf, built, hrefsOf, linesOf, listingsOf, signaturesOf, textOf, type Docs } from "./docs.js";
import { deadLinks, leftoversIn, visibleText } from "./leftovers.js";

const STACKS = `#define API
#define CALLCONV Cdecl
#define COUNTER Long
#define Stack(T) T##Stack
Const START = 4
#macro DeclareStack(T)
  Type Stack(T)
    Declare Sub Push(ByRef item As T, ByVal n As Long = START)
    Declare Function Pop() As T
    items(0 To START) As T
  End Type
  Sub Stack(T).Push(ByRef item As T, ByVal n As Long)
  End Sub
  Sub Show Overload(ByRef s As Stack(T))
  End Sub
#endmacro
Type Money
  cents As COUNTER
  Declare Operator +=(ByRef m As Money)
End Type
Declare Operator +(ByRef a As Money, ByRef b As Money) As Money
Declare Operator +(ByRef a As Money, ByVal b As Long) As Money
DeclareStack(Money)
DeclareStack(Long)
API Declare Function Total CALLCONV (ByRef s As Const Stack(Money) Ptr, ByVal n As COUNTER) As Stack(Long)
`;

const USE = `#include "stacks.bi"
Dim m As Money, notes As Stack(Money), counts As Stack(Long)
m = m + m
m = m + 1
m += m
Show(counts)
Show(notes)
notes.Push(m)
`;

const SETTINGS = "CASE_SENSE_NAMES = YES\nINLINE_SOURCES = YES\nGENERATE_MAN = YES";

/** The row of a member table that has this text. */
function rowWith(html: string, text: string): string {
  return html.match(/<tr class="memitem.*?<\/tr>/gs)?.find((row) => textOf(row).includes(text)) ?? "";
}

describe("macros", () => {
  let docs: Docs;
  beforeAll(async () => {
    docs = await built({ "src/stacks.bi": STACKS, "src/use.bas": USE }, SETTINGS);
  });

  it("stay in a written declaration, which links to what they mean", () => {
    const html = docs.html("stacks_8bi");
    expect(signaturesOf(html).rows).toContain(
      "API Function Total CALLCONV (ByRef s As Const Stack(Money) Ptr, ByVal n As COUNTER) As Stack(Long)",
    );
    const row = rowWith(html, "Total");
    expect(hrefsOf(row, "Stack(Money)")).toEqual(["structMoneyStack.html"]);
    expect(hrefsOf(row, "Stack(Long)")).toEqual(["structLongStack.html"]);
    for (const macro of ["API", "CALLCONV", "COUNTER"])
      expect(hrefsOf(row, macro)[0]?.split("#")[1]).toBe(
        hrefsOf(rowWith(html, `#define ${macro}`), macro)[0]?.split("#")[1],
      );
  });

  it.each(["Money", "Long"])("give each thing that DeclareStack(%s) makes its own signature", (type) => {
    const html = docs.html(`struct${type}Stack`);
    expect(signaturesOf(html).rows).toEqual([
      `Sub Push (ByRef item As ${type}, ByVal n As Long = START)`,
      `Function Pop () As ${type}`,
      `items(0 To START) As ${type}`,
    ]);
    expect(hrefsOf(rowWith(html, "Push"), "START")).toEqual([expect.stringMatching(/^stacks_8bi\.html#a/)]);
    expect(blocksOf(html)).toEqual([[`DeclareStack(${type})`]]);
    expect(hrefsOf(rowWith(docs.html("stacks_8bi"), `(ByRef s As ${type}Stack)`), `${type}Stack`)).toEqual([
      `struct${type}Stack.html`,
    ]);
  });

  it("leave the listings as the source", () => {
    expect(listingsOf(docs, "stacks_8bi")).toEqual(Array(3).fill(linesOf(STACKS)));
    expect([...leftoversIn(docs.files()), ...deadLinks(docs.files())]).toEqual([]);
  });

  it("do not keep a listing from linking each use to its exact entry", () => {
    const anchorOf = (href: string | undefined): string | undefined => href?.split("#")[1];
    const entry = (text: string, name: string, page = "stacks_8bi"): string | undefined =>
      anchorOf(hrefsOf(rowWith(docs.html(page), text), name)[0]);
    const linked = (name: string): (string | undefined)[] => hrefsOf(docs.html("use_8bas_source"), name).map(anchorOf);
    const sums = [entry("b As Money", "+"), entry("b As Long", "+")];
    const shows = [entry("(ByRef s As LongStack)", "Show"), entry("(ByRef s As MoneyStack)", "Show")];
    expect(new Set([...sums, ...shows, undefined]).size).toBe(5);
    expect(linked("+")).toEqual(sums);
    expect(linked("Show")).toEqual(shows);
    expect(linked("+=")).toEqual([entry("+=", "+=", "structMoney")]);
    expect(linked("Push")).toEqual([entry("Push", "Push", "structMoneyStack")]);
  });
});

describe("programs in one folder", () => {
  const game = (name: string, type: string): string => `'* Plays ${name}.
Type Player
  score As ${type}
End Type
Namespace util
'* Helps in ${name}.
Private Sub Helper(ByVal n As Long)
  Print "${name}"
End Sub
End Namespace
Dim p As Player
util.Helper p.score
`;
  const GAMES = { chess: "Double", darts: "Long" };
  let docs: Docs;
  beforeAll(async () => {
    docs = await built(
      Object.fromEntries(Object.entries(GAMES).map(([name, type]) => [`src/${name}.bas`, game(name, type)])),
      SETTINGS,
    );
  });

  it.each(Object.entries(GAMES))("link %s.bas to its own type, with its own signatures", (name, type) => {
    const pages = new Set(hrefsOf(docs.html(`${name}_8bas_source`), "Player"));
    expect(pages.size).toBe(1);
    const html = docs.files()[`html/${[...pages][0]}`] as string;
    expect(textOf(html)).toContain(`Plays ${name}.`);
    expect(signaturesOf(html).rows).toEqual([`score As ${type}`]);
    const manuals = Object.entries(docs.files()).filter(([path]) => path.startsWith("man/man3/Player"));
    const manual = manuals
      .map(([path, text]) => visibleText(path, text))
      .find((text) => text?.includes(`Plays ${name}.`));
    expect(manual).toContain(`score As ${type}\n`);
  });

  it.each(Object.keys(GAMES))("give the procedure of %s.bas its own text and body, and name its file", (name) => {
    const html = docs.html("namespaceutil");
    expect(signaturesOf(html).rows).toContain(`Private Sub Helper (ByVal n As Long) (${name}.bas)`);
    const anchor = hrefsOf(docs.html(`${name}_8bas_source`), "Helper")
      .at(-1)
      ?.split("#")[1];
    const details = html.split(/(?=<a id="a)/).find((part) => part.startsWith(`<a id="${anchor}"`)) ?? "";
    expect(textOf(details)).toContain(`Helps in ${name}.`);
    expect(blocksOf(details)).toEqual([["Private Sub Helper(ByVal n As Long)", `  Print "${name}"`, "End Sub"]]);
  });
});
