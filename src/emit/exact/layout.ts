import { exactInteger, layoutOf, type CType, type Layout } from "./c-type.js";
import { Inexpressible } from "./inexpressible.js";
import type { Platform } from "./target.js";

/** The storage that consecutive bit fields share. */
interface Unit {
  readonly type: CType;
  free: number;
}

function roundUp(offset: number, align: number): number {
  return Math.ceil(offset / align) * align;
}

/** Places the fields of one Type or Union where fbc does, and writes C that has them at the same offsets. */
export class FieldPlacer {
  /** Whether the layout would be another under `#pragma msbitfields`. */
  fillsGaps = false;

  private readonly lines: string[] = [];
  private size = 0;
  private align = 1;
  private alignInC = 1;
  /** The bytes that C is sure to use for the fields so far. */
  private sizeInC = 0;
  private unit: Unit | undefined;

  /** `packing` is the `n` of `Field = n`, or Infinity. */
  constructor(
    private readonly isUnion: boolean,
    readonly packing: number,
    private readonly target: Platform,
    private readonly paddingName: () => string,
  ) {}

  /** `lines` declare something of `layout`: a field, or an unnamed block of them. */
  add(lines: readonly string[], layout: Layout): void {
    this.closeUnit();
    const offset = this.isUnion ? 0 : roundUp(this.size, this.packed(layout.align));
    if (roundUp(this.size, this.packed(layout.alignInC)) < offset) this.pad(offset - this.size);
    this.lines.push(...lines);
    this.occupy(offset, layout);
    this.sizeInC = Math.max(this.sizeInC, offset + layout.size);
  }

  /** fbc reads every bit field as unsigned, whatever its type. */
  addBits(comment: readonly string[], name: string, type: CType, width: number): void {
    const layout = layoutOf(type);
    if (width < 1 || width > layout.size * 8)
      throw new Inexpressible(`its bit field ${name} cannot have ${width} bits`);
    const unit = this.unit !== undefined && width <= this.unit.free ? this.unit : this.openUnit(layout, width);
    const isFlag = type.valueType?.kind === "boolean" && width === 1 && unit.type.layout?.size === 1;
    this.lines.push(...comment, `${(isFlag ? type : unit.type).declare(name)} : ${width};`);
    unit.free -= width;
    this.unit = this.isUnion ? undefined : unit;
  }

  /** `opener` is `struct Name`, or the keyword alone. `outerPacking` is in force round it. */
  finish(opener: string, outerPacking: number): { lines: string[]; layout: Layout } {
    this.closeUnit();
    if (this.size === 0) throw new Inexpressible("it has no fields");
    const size = roundUp(this.size, this.packed(this.align));
    if (roundUp(this.sizeInC, this.alignInC) < size) this.pad(this.isUnion ? size : size - this.size);
    // By default, GCC for Windows starts each unit of bit fields on a boundary of its type.
    const attribute = this.target.windows && this.fillsGaps ? " __attribute__((gcc_struct))" : "";
    const block = [`${opener} {`, ...this.lines.map((line) => `    ${line}`), `}${attribute};`];
    const lines =
      this.packing === outerPacking ? block : [`#pragma pack(push, ${this.packing})`, ...block, "#pragma pack(pop)"];
    return { lines, layout: { size, align: this.align, alignInC: this.alignInC } };
  }

  private openUnit(layout: Layout, width: number): Unit {
    this.closeUnit();
    const gap = this.isUnion ? 0 : roundUp(this.size, this.packed(layout.align)) - this.size;
    // A bit field that fits into the padding before its type goes there.
    const fillsGap = width <= gap * 8;
    this.fillsGaps ||= fillsGap;
    const size = fillsGap ? gap : layout.size;
    const type = exactInteger((size <= 2 ? size : layout.size) * 8, false, this.target);
    if (gap > 0 && !fillsGap) this.pad(gap);
    this.occupy(this.isUnion ? 0 : this.size + (fillsGap ? 0 : gap), { ...layoutOf(type), size });
    if (!this.isUnion) this.sizeInC = this.size;
    return { type, free: size * 8 };
  }

  /** C would put the next field into the rest of the unit. */
  private closeUnit(): void {
    if (this.unit !== undefined && this.unit.free > 0)
      this.lines.push(`${this.unit.type.declare("")} : ${this.unit.free};`);
    this.unit = undefined;
  }

  private occupy(offset: number, { size, align, alignInC }: Layout): void {
    this.size = Math.max(this.size, offset + size);
    this.align = Math.max(this.align, align);
    this.alignInC = Math.max(this.alignInC, this.packed(alignInC));
  }

  private packed(align: number): number {
    return Math.min(align, this.packing);
  }

  private pad(bytes: number): void {
    this.lines.push(`uint8_t ${this.paddingName()}[${bytes}];`);
  }
}
