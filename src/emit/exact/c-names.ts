import type { Declaration } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";
import { isField, type Scope } from "../../program/names/scope.js";
import type { SettledFile } from "./settled-file.js";

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** C's keywords, and the macros that compilers and the standard headers define in lower case. */
const KEYWORDS =
  words(`alignas alignof asm auto bool break case char const constexpr continue default do double else enum
  extern false float for goto i386 if inline int linux long nullptr register restrict return short signed sizeof static
  static_assert struct switch thread_local true typedef typeof union unix unsigned void volatile while defined errno NULL
  _Alignas _Alignof _Atomic _Bool _Complex _Generic _Noreturn _Static_assert _Thread_local`);

/** What `<stdint.h>`, `<stddef.h>` and `<stdarg.h>` declare, with the names that compilers and C libraries keep for themselves. */
const STANDARD_NAME =
  /^(?:u?int(?:_least|_fast)?(?:\d+|ptr|max)_t|(?:s?size|ptrdiff|wchar|max_align)_t|va_(?:list|start|arg|end|copy)|offsetof|(?:U?INT(?:_LEAST|_FAST)?(?:\d+|PTR|MAX)|SIZE|PTRDIFF|WCHAR|WINT|SIG_ATOMIC)_(?:MIN|MAX|C|WIDTH))$|^__/;

const MATHEMATICS = `acos acosh asin asinh atan atan2 atanh cabs carg cbrt ceil cimag conj copysign cos cosh creal drem erf erfc exp
  exp10 exp2 expm1 fabs fdim finite floor fma fmax fmin fmod frexp gamma hypot ilogb isinf isnan j0 j1 jn ldexp lgamma llrint
  llround log log10 log1p log2 logb lrint lround modf nan nearbyint nextafter pow pow10 remainder remquo rint round scalb
  scalbn signbit significand sin sincos sinh sqrt tan tanh tgamma trunc y0 y1 yn`;

/** Functions whose meaning C compilers have built in. They refuse, or miscompile, another thing of the same name. */
const LIBRARY_FUNCTIONS =
  words(`${MATHEMATICS.replace(/\w+/g, "$& $&f $&l")} _exit abort abs alloca bcmp bcopy bzero calloc
  dcgettext dgettext execl execle execlp execv execve execvp exit ffs fork fprintf fputc fputs free fscanf fwrite gettext index
  isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit labs llabs main malloc
  memchr memcmp memcpy memmove mempcpy memset printf putc putchar puts realloc rindex scanf snprintf sprintf sscanf stpcpy
  strcasecmp strcat strchr strcmp strcpy strcspn strdup strftime strlen strncasecmp strncat strncmp strncpy strndup strnlen
  strpbrk strrchr strspn strstr toascii tolower toupper vfprintf vfscanf vprintf vscanf vsnprintf vsprintf vsscanf`);

export function isLibraryFunction(name: string): boolean {
  return LIBRARY_FUNCTIONS.has(name);
}

function isReserved(name: string): boolean {
  return KEYWORDS.has(name) || (STANDARD_NAME.test(name) && !name.endsWith("_fb"));
}

/** `name`, changed as little as C demands, and until `isTaken` no longer holds. */
export function freeName(name: string, isTaken: (name: string) => boolean = () => false): string {
  let free = name.replace(/\W/g, "_");
  if (isReserved(free)) free += free.startsWith("__") ? "_fb" : "_";
  while (isTaken(free)) free += "_";
  return free;
}

/** What starts the C names of the members of a scope, because C has one scope for all: `ui_` for the namespace `ui`. */
export function prefixOf({ owner, parent }: Scope): string {
  const name = owner?.declaration.name ?? "";
  return parent === undefined ? "" : prefixOf(parent) + (name === "" ? "" : `${name}_`);
}

/** The names of one header. Types, constants and functions share one space in C, though not in FreeBASIC. */
export class CNames {
  private readonly taken = new Set<string>();
  /** A C macro would replace a field of the same name. */
  private readonly fields = new Set<string>();

  constructor(private readonly file: SettledFile) {
    for (const { members } of file.modules) {
      forEachDeclaration(members, (declaration) => {
        if (isField(declaration)) this.fields.add(freeName(declaration.name));
      });
    }
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** `wanted`, or the nearest name that is free. */
  claim(declaration: Declaration, wanted: string, role: "type" | "macro" | "symbol"): string {
    const unusable = (free: string): boolean =>
      role === "macro" ? this.fields.has(free) : role === "symbol" && isLibraryFunction(free);
    // What `#undef` removes leaves its name to what comes after.
    const free = freeName(
      this.file.program.isUndefined(declaration) ? `${wanted}_` : wanted,
      (candidate) => this.taken.has(candidate) || unusable(candidate),
    );
    this.taken.add(free);
    return free;
  }
}
