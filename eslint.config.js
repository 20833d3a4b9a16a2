import js from "@eslint/js";
import imports from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";
import noImportCircle from "./scripts/no-import-circle.mjs";

/** The folders of `src`, lowest first. Each may import only from those before it; see docs/architecture.md. */
const LAYERS = `source options lex preprocess parse evaluate comments program highlight check emit translate
  doxygen graphs repair site build cli`.split(/\s+/);

const zones = LAYERS.slice(0, -1).map((layer, index) => ({
  target: `src/${layer}`,
  from: [...LAYERS.slice(index + 1).map((higher) => `src/${higher}`), "src/index.ts"],
  message: `"${layer}" may import only from the layers below it.`,
}));

/** FreeBASIC is understood once. What another folder would need to do one of these jobs again is closed to it. */
const SOLE_OWNERS = [
  [
    "preprocessor",
    "preprocess",
    ["src/preprocess/directives.ts", "src/preprocess/expander.ts", "src/preprocess/substitute.ts"],
  ],
  ["reader of expressions", "parse", ["src/parse/precedence.ts"]],
  ["evaluator", "evaluate", ["src/evaluate/literals.ts", "src/evaluate/functions.ts"]],
];

const soleOwners = SOLE_OWNERS.map(([job, owner, from]) => ({
  target: LAYERS.filter((layer) => layer !== owner).map((layer) => `src/${layer}`),
  from,
  message: `There is one ${job}, in "${owner}".`,
}));

/** Finds `a.ts` for the import of `./a.js`. */
const resolver = imports.createNodeResolver({ extensionAlias: { ".js": [".ts", ".js"] } });

export default typescript.config(
  { ignores: ["dist", "coverage", "**/fixtures", "**/fb2c-docs"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error", "prefer-const": "error" } },
  {
    files: ["src/**/*.ts"],
    plugins: { imports, local: { rules: { "no-import-circle": noImportCircle } } },
    settings: { "import-x/resolver-next": [resolver], "import-x/extensions": [".ts"] },
    rules: {
      "imports/no-restricted-paths": ["error", { zones: [...zones, ...soleOwners] }],
      "local/no-import-circle": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/lex/lexer.ts"],
    rules: { "no-restricted-imports": ["error", { name: "moo", message: 'There is one lexer, in "lex".' }] },
  },
  { files: ["assets/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
);
