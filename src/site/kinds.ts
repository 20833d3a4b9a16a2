// What a declaration is called in search results, and the section in which it stands.
import { spell } from "../lex/keywords.js";
import type { FbSymbol } from "../program/program.js";

/** In the order of a file's or namespace's page. */
export const SECTIONS = [
  "Namespaces",
  "Types",
  "Enums",
  "Aliases",
  "Constructors",
  "Properties",
  "Methods",
  "Procedures",
  "Operators",
  "Fields",
  "Constants",
  "Variables",
  "Macros",
] as const;

export type Section = (typeof SECTIONS)[number];

/** A Type's page starts with what a program calls, and ends with the Types inside it. */
export const SECTIONS_OF_A_TYPE: readonly Section[] = [
  ...SECTIONS.slice(SECTIONS.indexOf("Constructors")),
  ...SECTIONS.slice(0, SECTIONS.indexOf("Constructors")),
];

export interface Kind {
  /** Such as "Sub". */
  readonly word: string;
  readonly section: Section;
}

export function kindOf({ declaration, home }: FbSymbol): Kind {
  const isMember = home.owner?.declaration.kind === "structure";
  switch (declaration.kind) {
    case "namespace":
      return { word: "Namespace", section: "Namespaces" };
    case "structure":
      return { word: spell(declaration.form), section: "Types" };
    case "enum":
      return { word: "Enum", section: "Enums" };
    case "enumerator":
      return { word: "Enum value", section: "Constants" };
    case "alias":
      return { word: "Alias", section: "Aliases" };
    case "macro":
      return { word: "Macro", section: "Macros" };
    case "variable":
      if (declaration.storage === "const") return { word: "Const", section: "Constants" };
      return isMember ? { word: "Field", section: "Fields" } : { word: "Variable", section: "Variables" };
    case "procedure": {
      const { form } = declaration;
      const special = { constructor: "Constructors", destructor: "Constructors", property: "Properties" } as const;
      if (form === "sub" || form === "function")
        return { word: spell(form), section: isMember ? "Methods" : "Procedures" };
      return { word: spell(form), section: form === "operator" ? "Operators" : special[form] };
    }
  }
}
