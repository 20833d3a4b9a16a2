import type { Enum, Member, Procedure, Structure, Variable } from "../../parse/model.js";
import { freeName } from "./c-names.js";
import { layoutOf, pointerTo, VOID, type CType, type Layout } from "./c-type.js";
import { Inexpressible } from "./inexpressible.js";
import { FieldPlacer } from "./layout.js";
import { codeTokens } from "../logical-lines.js";
import type { Scope } from "./scope.js";
import type { TypeResolver } from "./types.js";

/** What translating one Type needs from the compilation round it. */
export interface Surroundings {
  readonly types: TypeResolver;
  /** The text that the members' offsets point into. */
  readonly text: string;
  commentOn(field: Variable): string[];
}

export interface Defined extends Pick<CType, "layout" | "managed" | "constructed"> {
  readonly lines: readonly string[];
}

function isUnnamedStructure(member: Member): member is Structure {
  return member.kind === "structure" && member.name === "";
}

/** The members of a Type, with those of its unnamed blocks in their place. */
export function flatMembers({ members }: Structure): Member[] {
  return members.flatMap((member) => (isUnnamedStructure(member) ? flatMembers(member) : [member]));
}

const BETWEEN_MEMBERS = new Set(["", ":", ",", "public", "private", "protected"]);

/** A statement that the parser passed over may be a field or a value, and all after it would be off. */
export function checkComplete({ body, members }: Structure | Enum, text: string): void {
  let from = body.start;
  for (const { start, end } of [...members, { start: body.end, end: body.end }]) {
    const unread = codeTokens(text.slice(from, Math.max(from, start))).find(({ key }) => !BETWEEN_MEMBERS.has(key));
    if (unread !== undefined) throw new Inexpressible("not all of its members are known");
    from = Math.max(from, end);
  }
}

/** Writes the C definition of one Type or Union. */
export class StructureWriter {
  private readonly names: Set<string>;
  private managed = false;
  private constructed = false;

  constructor(
    private readonly structure: Structure,
    private readonly scope: Scope,
    private readonly surroundings: Surroundings,
  ) {
    this.names = new Set(flatMembers(structure).flatMap((member) => (member.kind === "variable" ? [member.name] : [])));
  }

  /** `tag` is `struct Name` or `union Name`. */
  define(tag: string): Defined {
    const { structure } = this;
    const { types, text } = this.surroundings;
    if (codeTokens(text.slice(structure.body.start, structure.body.end)).some(({ key }) => key === "redim")) {
      throw new Inexpressible("C has nothing like a variable-length array");
    }
    for (const member of structure.members) if (member.kind === "procedure") this.noteMethod(member);
    // QuickBASIC aligns nothing.
    const placer = this.placerFor(structure, types.dialect === "qb" ? 1 : Infinity);
    this.addBase(placer);
    return { ...this.fill(placer, structure, tag, Infinity), managed: this.managed, constructed: this.constructed };
  }

  private placerFor({ form, packing }: Structure, inherited: number): FieldPlacer {
    const { types } = this.surroundings;
    const written = packing === undefined ? 0 : types.count(packing.text, this.scope);
    // fbc ignores a Field that is wider than a pointer, and reads 3 as 2.
    const own = written < 1 || written > types.target.bits / 8 ? undefined : written === 3 ? 2 : written;
    if (own !== undefined && !Number.isInteger(Math.log2(own)))
      throw new Inexpressible(`C cannot align fields to ${own} bytes`);
    return new FieldPlacer(form === "union", own ?? inherited, types.target, () => this.madeUpName("padding"));
  }

  private addBase(placer: FieldPlacer): void {
    const { base } = this.structure;
    const { types } = this.surroundings;
    // Extending ZString or WString adds behaviour, and no data.
    if (base === undefined || (base.kind === "named" && base.builtin)) return;
    const isObject = base.kind === "named" && /^\.*object$/i.test(base.name) && !types.isKnown(base.name, this.scope);
    const type = isObject ? { ...pointerTo(VOID, types.target), managed: true } : types.resolve(base, this.scope);
    this.noteField(type);
    placer.add([`${type.declare(this.madeUpName(isObject ? "vtable" : "base"))};`], layoutOf(type));
  }

  private fill(
    placer: FieldPlacer,
    block: Structure,
    opener: string,
    outerPacking: number,
  ): { lines: string[]; layout: Layout } {
    checkComplete(block, this.surroundings.text);
    for (const member of block.members) {
      if (member.kind === "variable" && member.storage === "field") this.addField(placer, member);
      else if (isUnnamedStructure(member)) {
        const { lines, layout } = this.fill(
          this.placerFor(member, placer.packing),
          member,
          keywordOf(member),
          placer.packing,
        );
        placer.add(lines, layout);
      }
    }
    if (placer.fillsGaps && this.surroundings.types.options.has("msbitfields")) {
      throw new Inexpressible("its bit fields depend on #pragma msbitfields");
    }
    return placer.finish(opener, outerPacking);
  }

  private addField(placer: FieldPlacer, field: Variable): void {
    const { types, commentOn } = this.surroundings;
    const type = types.ofVariable(field, this.scope);
    this.noteField(type);
    this.constructed ||= field.value !== undefined || (field.type?.kind === "named" && field.type.name === "String");
    const name = freeName(field.name, (free) => free !== field.name && this.names.has(free));
    if (field.bits === undefined) placer.add([...commentOn(field), `${type.declare(name)};`], layoutOf(type));
    else placer.addBits(commentOn(field), name, type, types.count(field.bits.text, this.scope));
  }

  /** fbc writes a copy constructor for a Type whose fields have constructors. */
  private noteField({ managed, constructed }: CType): void {
    this.managed ||= managed === true || constructed === true;
  }

  private noteMethod({ form, name, signature }: Procedure): void {
    const first = signature.parameters[0]?.type;
    const copies = first?.kind === "named" && !first.builtin && first.pointers.length === 0;
    this.constructed ||= form === "constructor";
    this.managed ||=
      form === "destructor" || (copies && (form === "constructor" || (form === "operator" && name === "Let")));
  }

  private madeUpName(stem: string): string {
    let name = stem;
    for (let count = 2; this.names.has(name); count++) name = `${stem}${count}`;
    this.names.add(name);
    return name;
  }
}

export function keywordOf({ form }: Structure): string {
  return form === "union" ? "union" : "struct";
}
