// Inputs for the benchmark. Each is the same on every run, and grows with its argument.

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

/** A header in the manner of a translated C library, of about `bytes` bytes. */
export function header(bytes) {
  const unit = (n) => `
type Widget${n} as Widget${n}_
const WIDGET${n}_VERSION = &h${n.toString(16)}
#define Widget${n}_Release(This) (This)->lpVtbl->Release(This)

type Widget${n}Vtbl
	QueryInterface as function(byval This as Widget${n} ptr, byval riid as const ulong const ptr, byval ppvObject as any ptr ptr) as long
	Release as function(byval This as Widget${n} ptr) as ulong
	get_name as function(byval This as Widget${n} ptr, byval p as zstring ptr ptr) as long
end type

type Widget${n}_
	lpVtbl as Widget${n}Vtbl ptr
end type

declare function Widget${n}_get_name_Proxy(byval This as Widget${n} ptr, byval p as zstring ptr ptr) as long
declare sub Widget${n}_get_name_Stub(byval This as Widget${n} ptr, byval pRpcChannelBuffer as any ptr, byval pdwStubPhase as ulong ptr)
`;
  return `#pragma once\n${times(Math.round(bytes / unit(1000).length), unit)}`;
}

const statements = (n) => `    '' Adds one more, unless the list is full.
    if( list->count < list->limit + ${n} ) then
        list->Append( Scaled( list->count, ${n} ) )
    end if
`;

const SHARED = `#pragma once
'* A list of numbers.
type NumberList
    count as integer '*< How many it holds.
    limit as integer
    declare sub Append( byval value as double )
end type
declare function Scaled( byval value as double, byval factor as double ) as double
`;

/** A module of about `lines` lines, in procedures of 25 lines. It includes `shared.bi`. */
export function program(lines, name = "Fill") {
  const procedure = (n) =>
    `'* Fills the list, step ${n}.\nsub ${name}${n}( byval list as NumberList ptr )\n${times(5, statements)}    ${name}${Math.max(n - 1, 0)} list\nend sub\n\n`;
  return `#include once "shared.bi"\n${times(Math.round(lines / 25), procedure)}`;
}

/** One module with a single procedure of about `lines` lines. */
export function longProcedure(lines) {
  return `#include once "shared.bi"\nsub Fill( byval list as NumberList ptr )\n${times(Math.round(lines / 4), statements)}end sub\n`;
}

/** The files of a project: `main` if given, and `count` modules of `lines` lines. */
export function project({ count = 0, lines = 0, main }) {
  const modules = Array.from({ length: count }, (_, index) => [`part${index}.bas`, program(lines, `Fill${index}_`)]);
  return Object.fromEntries([["shared.bi", SHARED], ...modules, ...(main === undefined ? [] : [["main.bas", main]])]);
}

/** `count` modules that each include one header, which includes `count` headers. */
export function umbrella(count) {
  const part = (n) => `#pragma once
type Part${n}
    size as long
end type
declare sub Use${n}( byref part as Part${n} )
`;
  const module = (n) => `#include once "all.bi"
sub Use${n}( byref part as Part${n} )
    dim other as Part${(n + 1) % count}
    Use${(n + 1) % count} other
end sub
`;
  const files = Array.from({ length: count }, (_, n) => [
    [`inc/part${n}.bi`, part(n)],
    [`module${n}.bas`, module(n)],
  ]);
  return Object.fromEntries([["all.bi", times(count, (n) => `#include once "inc/part${n}.bi"\n`)], ...files.flat()]);
}

/** `count` overloads of one name. Each is declared, defined, and calls the next. */
export function overloads(count) {
  const declaration = (n) => `type Kind${n}
    size as long
end type
declare sub Show overload( byref value as Kind${n} )
`;
  const definition = (n) => `sub Show( byref value as Kind${n} )
    dim other as Kind${(n + 1) % count}
    Show other
end sub
`;
  return { "main.bas": times(count, declaration) + times(count, definition) };
}

/** One `Dim` line with `count` names. */
export function longDim(count) {
  return { "main.bas": `dim shared as long first${times(count - 1, (n) => `, v${n}`)}\n` };
}
