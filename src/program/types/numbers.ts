// FreeBASIC's numeric types on a 64-bit platform: how near they are to each other, and what arithmetic makes of them.
import type { Token } from "../../lex/token.js";
import { remembered } from "../../source/lists.js";

interface Numeric {
  readonly name: string;
  readonly size: number;
  readonly signed: boolean;
  readonly real: boolean;
}

/** From narrow to wide: of two operands, the later type wins. A character of a ZString or WString counts as a number. */
const NUMERICS: ReadonlyMap<string, Numeric> = new Map(
  `zstring:1 wstring:4 boolean:1 byte:1 ubyte:1 short:2 ushort:2 long:4 ulong:4 longint:8 integer:8 ulongint:8
  uinteger:8 single:4 double:8`
    .split(/\s+/)
    .map((entry) => {
      const [name = "", size] = entry.split(":");
      return [
        name,
        { name, size: Number(size), signed: !/^[uzw]/.test(name), real: name === "single" || name === "double" },
      ];
    }),
);
const NAMES = [...NUMERICS.keys()];

export function isNumeric(name: string | undefined): name is string {
  return name !== undefined && NUMERICS.has(name);
}

export function isReal(name: string | undefined): boolean {
  return name === "single" || name === "double";
}

export function bytesIn(name: string): number | undefined {
  return NUMERICS.get(name)?.size;
}

/** What speaks against passing `from` as `to`, weightiest first. */
function drawbacks(from: Numeric, to: Numeric): number[] {
  const kindOf = ({ name }: Numeric): string => name.replace(/^u/, "");
  return [
    to !== from,
    to.name.endsWith("string"),
    to.name === "boolean",
    to.real !== from.real,
    to.size < from.size,
    Math.abs(to.size - from.size),
    to.signed !== from.signed,
    kindOf(to) !== kindOf(from),
    kindOf(to) !== "integer",
  ].map(Number);
}

const orders = new Map<string, readonly string[]>();

/** The place of `to` among all numeric types, when they are ordered by how well they take a `from`. */
export function distance(from: string, to: string): number {
  const order = remembered(orders, from, () => {
    const of = (name: string): number[] => drawbacks(NUMERICS.get(from) as Numeric, NUMERICS.get(name) as Numeric);
    return NAMES.toSorted(
      (a, b) =>
        of(a)
          .map((drawback, index) => drawback - (of(b)[index] ?? 0))
          .find(Boolean) ?? 0,
    );
  });
  return order.indexOf(to);
}

/** A whole number becomes an Integer before any arithmetic, or a UInteger if it is too large for that. */
export function promoted(name: string): string {
  const { size, signed, real } = NUMERICS.get(name) as Numeric;
  return real ? name : size === 8 && !signed ? "uinteger" : "integer";
}

export function wider(a: string, b: string): string {
  return NAMES.indexOf(a) > NAMES.indexOf(b) ? a : b;
}

const SUFFIXES: Readonly<Record<string, string>> = {
  u: "uinteger",
  l: "long",
  "&": "long",
  ul: "ulong",
  ll: "longint",
  ull: "ulongint",
  "%": "integer",
  "!": "single",
  f: "single",
  "#": "double",
  d: "double",
};

export function typeOfNumber({ text }: Token): string {
  if (/^\d{1,9}$/.test(text)) return "integer";
  const lower = text.toLowerCase();
  const isBased = lower.startsWith("&");
  const suffix = (isBased ? /(?:u?l{0,2}|[%&])$/ : /(?:u?l{0,2}|[%&!#fd])$/).exec(lower.slice(1))?.[0] ?? "";
  if (suffix !== "") return SUFFIXES[suffix] as string;
  if (!isBased && /[.ed]/.test(lower)) return "double";
  // A decimal number is unsigned when that saves it from needing more bits.
  const bits = isBased ? 0 : BigInt(lower).toString(2).length;
  return bits === 32 || bits >= 64 ? "uinteger" : "integer";
}
