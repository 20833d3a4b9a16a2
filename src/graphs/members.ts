// With UML_LOOK a box lists the members of its type, and with DOT_UML_DETAILS it shows their pseudo-C:
// `Function Double Area(ByVal Long n)`. This finds the declaration behind such a line, and prints that.
import { likeness, wordsOf } from "../doxygen/likeness.js";
import { splitShownName, withTheirBases } from "../doxygen/shown-names.js";
import type { Module, Procedure, Variable } from "../parse/model.js";
import { printDimension, printSignature, printType } from "../parse/print.js";
import { forEachDeclaration } from "../parse/walk.js";
import { doxygenNameOf } from "../program/spelling/doxygen-names.js";
import type { Program } from "../program/program.js";
import { append } from "../source/lists.js";

interface Member {
  readonly declaration: Procedure | Variable;
  /** The dotted path of its type, in lower case. */
  readonly owner: string;
  /** Its name in the pseudo-C, without blanks. */
  readonly shown: string;
}

export class Members {
  /** By the last part of the type's name, in lower case. */
  private readonly byType = new Map<string, Member[]>();

  constructor(
    program: Program,
    modules: readonly Module[],
    private readonly withDetails: boolean,
  ) {
    for (const module of withTheirBases(program, modules)) {
      forEachDeclaration(module.members, (declaration, parents) => {
        if (declaration.kind !== "procedure" && declaration.kind !== "variable") return;
        if (parents.at(-1)?.kind !== "structure") return;
        const symbol = program.symbolOf(declaration);
        const path = symbol.path.slice(0, -1).map((name) => name.toLowerCase());
        const shown = doxygenNameOf(symbol).replaceAll(" ", "");
        append(this.byType, path.at(-1) ?? "", { declaration, owner: path.join("."), shown });
      });
    }
  }

  /** The line in FreeBASIC, or undefined when it shows no member of a FreeBASIC type. */
  respell(line: string, owner: string): string | undefined {
    const { qualifier, key } = splitShownName(owner);
    const candidates = (this.byType.get(key) ?? []).filter(
      (member) => (qualifier === "" || member.owner === `${qualifier}.${key}`) && isNamedIn(line, member),
    );
    const scores = candidates.map(({ declaration }) => likeness(declaration, wordsOf(line)));
    const best = candidates[scores.indexOf(Math.max(...scores))]?.declaration;
    return best && (this.withDetails ? inFull(best) : inShort(best));
  }
}

function isNamedIn(line: string, { declaration, shown }: Member): boolean {
  const head = line.replace(/\(.*/s, "");
  if ((declaration.kind === "procedure") === (head === line)) return false;
  const operator = /\boperator\b.*/s.exec(head)?.[0].replaceAll(" ", "");
  if (operator === undefined) return head.split(" ").at(-1) === shown;
  // The name of a Cast goes on with its type.
  return operator === shown || operator.startsWith(`${shown}As`);
}

function headOf({ form, name }: Procedure): string {
  const keyword = form.charAt(0).toUpperCase() + form.slice(1);
  return form.endsWith("structor") ? keyword : `${keyword} ${name}`;
}

/** `Area()`, `Operator +=`, `Destructor`, `width` */
function inShort(member: Procedure | Variable): string {
  if (member.kind === "variable" || member.form === "property") return member.name;
  return member.form === "sub" || member.form === "function" ? `${member.name}()` : headOf(member);
}

/** `Function Area(ByVal n As Long) As Double`, `grid(0 To 9) As Long` */
function inFull(member: Procedure | Variable): string {
  if (member.kind === "procedure") return headOf(member) + printSignature(member.signature);
  const bounds = member.dimensions === undefined ? "" : `(${member.dimensions.map(printDimension).join(", ")})`;
  return `${member.name}${bounds}${member.type === undefined ? "" : ` As ${printType(member.type)}`}`;
}
