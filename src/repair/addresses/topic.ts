import type { Module } from "../../parse/model.js";
import type { FbSymbol } from "../../program/program.js";

/** What a page is about. */
export type Topic =
  /** Several where its title does not tell them apart. */
  | { readonly kind: "file"; readonly modules: readonly Module[] }
  /** A type or namespace. Behind the plain filter, the page also holds the members of its namesakes. */
  | { readonly kind: "scope"; readonly symbol: FbSymbol }
  /** Something in another language. */
  | { readonly kind: "foreign" }
  | { readonly kind: "any" };

export function isAboutFreeBasic({ kind }: Topic): boolean {
  return kind === "file" || kind === "scope";
}
