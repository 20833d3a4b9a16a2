// Tells FreeBASIC from other text, for files whose extension does not say: `.inc` is also Pascal, PHP and assembler,
// and `.frm` is also Visual Basic. Each line is a vote for FreeBASIC, a vote against it, or neither.
import { closeSync, openSync, readSync } from "node:fs";
import { extname } from "node:path";
import { decode } from "./decode.js";

/** Extensions that FreeBASIC projects often use besides `bas` and `bi`. */
const USUAL_EXTENSION = /^\.(inc|frm|bm)$/i;

/** Bytes that are read of a file. A licence at its top must fit several times. */
const HEAD_SIZE = 32 * 1024;
const LONGEST_LINE = 300;
/** Another extension needs more proof: an editor's list of keywords has a few lines like FreeBASIC too. */
const SHARE_FOR_OTHERS = 0.05;

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"), "i");

const COMMENT = /^(?:'|rem\b)/i;

const FREEBASIC_LINE = anyOf(
  /^end +(?:sub|function|property|operator|constructor|destructor|type|union|enum|namespace|extern|select|if|scope|with)\b/,
  /^(?:(?:private|public|static|declare) +)*(?:sub|function|property) +[\w.]+[$%&!#]? *(?:$|\(|(?:as|alias|lib|cdecl|stdcall|overload)\b)/,
  /^(?:dim|redim|common|extern|static|type) .*\bas +\w/,
  /^(?:dim|common) +shared\b/,
  /^const +(?:as +)?\w[\w $%&!#]*=/,
  /^(?:#include +once\b|#include +".*\.(?:bi|bas)"|#inclib\b|#macro +\w+ *\(|#endmacro\b|#lang\b|#define .*&h[\da-f])/,
);

const OTHER_LINE = anyOf(
  // C, Pascal and PHP. A Print statement may end in a semicolon too.
  /^(?!.*(?:\bprint\b|\?))[^']*[;{}]$/,
  /^(?:\/\/|\/\*|\(\*|<[a-z/?!])/,
  // Assembler.
  /^(?:;|%\w+|\w+:? +(?:equ|db|dw|dd|proc|endp)\b)/,
);

/** Lines that only other dialects of BASIC have: Visual Basic's, VB.NET's and PowerBASIC's. */
const OTHER_BASIC = /^(?:VERSION \d\.\d+|Attribute VB_\w+ = |Imports System\b|#COMPILE (?:EXE|DLL)\b|%\w+ *= )/m;

export function hasUsualExtension(path: string): boolean {
  return USUAL_EXTENSION.test(extname(path));
}

/** `leastShare` is the share of the lines that must speak for it. */
export function readsAsFreeBasic(text: string, leastShare = 0): boolean {
  if (text.includes("\0") || OTHER_BASIC.test(text)) return false;
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => line.trim().slice(0, LONGEST_LINE).replaceAll("\t", " "))
    .filter((line) => line !== "" && !COMMENT.test(line));
  const against = lines.filter((line) => OTHER_LINE.test(line)).length;
  const inFavour = lines.filter((line) => FREEBASIC_LINE.test(line) && !OTHER_LINE.test(line)).length;
  return inFavour > 2 * against && inFavour >= leastShare * lines.length;
}

/** Judges by the file's start. `encoding` matters only when it is UTF-16 or UTF-32. False for a file that cannot be read. */
export function holdsFreeBasic(path: string, encoding: string | undefined): boolean {
  try {
    // Keywords are ASCII in every code page, so none has to be detected.
    return readsAsFreeBasic(
      decode(headOf(path), encoding ?? "latin1").text,
      hasUsualExtension(path) ? 0 : SHARE_FOR_OTHERS,
    );
  } catch {
    return false;
  }
}

function headOf(path: string): Buffer {
  const file = openSync(path, "r");
  try {
    const head = Buffer.alloc(HEAD_SIZE);
    return head.subarray(0, readSync(file, head));
  } finally {
    closeSync(file);
  }
}
