import type { Member, Procedure, Structure, Variable } from "../../parse/model.js";
import type { Place } from "../../program/names/scope.js";
import { docCommentLines } from "../c/comments.js";
import { freeName } from "./c-names.js";
import { layoutOf, pointerTo, VOID, type CType, type Layout } from "./c-type.js";
import { Inexpressible } from "./inexpressible.js";
import { FieldPlacer } from "./layout.js";
import type { TypeResolver } from "./types.js";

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

/** Writes the C definition of one Type or Union. */
export class StructureWriter {
  private readonly names: Set<string>;
  private managed = false;
  private constructed = false;

  constructor(
    private readonly structure: Structure,
    private readonly place: Place,
    private readonly types: TypeResolver,
  ) {
    this.names = new Set(flatMembers(structure).flatMap((member) => (member.kind === "variable" ? [member.name] : [])));
  }

  /** `tag` is `struct Name` or `union Name`. */
  define(tag: string): Defined {
    const { structure, types } = this;
    types.file.checkComplete(structure);
    for (const member of structure.members) if (member.kind === "procedure") this.noteMethod(member);
    // QuickBASIC aligns nothing.
    const placer = this.placerFor(structure, types.file.mode.dialect === "qb" ? 1 : Infinity);
    this.addBase(placer);
    return { ...this.fill(placer, structure, tag, Infinity), managed: this.managed, constructed: this.constructed };
  }

  private placerFor({ form, packing }: Structure, inherited: number): FieldPlacer {
    const { types } = this;
    const written = packing === undefined ? 0 : types.count(packing, this.place);
    // fbc ignores a Field that is wider than a pointer, and reads 3 as 2.
    const own = written < 1 || written > types.target.bits / 8 ? undefined : written === 3 ? 2 : written;
    if (own !== undefined && !Number.isInteger(Math.log2(own)))
      throw new Inexpressible(`C cannot align fields to ${own} bytes`);
    return new FieldPlacer(form === "union", own ?? inherited, types.target, () => this.madeUpName("padding"));
  }

  private addBase(placer: FieldPlacer): void {
    const { base } = this.structure;
    const { types } = this;
    // Extending ZString or WString adds behaviour, and no data.
    if (base === undefined || (base.kind === "named" && base.builtin)) return;
    const isObject = base.kind === "named" && /^\.*object$/i.test(base.name) && !types.isKnown(base, this.place);
    const type = isObject ? { ...pointerTo(VOID, types.target), managed: true } : types.resolve(base, this.place);
    this.noteField(type);
    placer.add([`${type.declare(this.madeUpName(isObject ? "vtable" : "base"))};`], layoutOf(type));
  }

  private fill(
    placer: FieldPlacer,
    block: Structure,
    opener: string,
    outerPacking: number,
  ): { lines: string[]; layout: Layout } {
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
    if (placer.fillsGaps && this.types.file.mode.options.includes("msbitfields")) {
      throw new Inexpressible("its bit fields depend on #pragma msbitfields");
    }
    return placer.finish(opener, outerPacking);
  }

  private addField(placer: FieldPlacer, field: Variable): void {
    const { types } = this;
    const comment = docCommentLines(types.file.docsOf(field));
    const type = types.ofVariable(field, this.place);
    this.noteField(type);
    this.constructed ||= field.value !== undefined || (field.type?.kind === "named" && field.type.name === "String");
    const name = freeName(field.name, (free) => free !== field.name && this.names.has(free));
    if (field.bits === undefined) placer.add([...comment, `${type.declare(name)};`], layoutOf(type));
    else placer.addBits(comment, name, type, types.count(field.bits, this.place));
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
