// Doxygen writes the sources of all its graphs, runs dot on them, and then puts the pictures into the pages. To come
// between the first two steps, fb2c has it run a stand-in for dot, from assets/dot:
//
// - A user's `\dot` or `\dotfile` graph, which Doxygen draws while it writes the page, goes to the real dot.
// - At the first of Doxygen's own graphs, the stand-in makes the file `waiting`, and waits for the file `drawn`.
// - From then on it does nothing, and Doxygen finds each picture where it expects it.
import { accessSync, constants, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import type { Values } from "../doxygen/doxyfile.js";
import type { Settings } from "../doxygen/settings.js";
import { FileError, fileError } from "../source/diagnostics.js";
import { drawsInBatches } from "./graph-files.js";
import { dotProgram } from "./graphviz.js";

/** Windows runs a batch file only with a command line of up to 8,191 characters. */
const NAMES_IN_ONE_CALL = 30;

/** A run of the real dot that failed. */
export interface Failure {
  /** The source, if the arguments name one. */
  readonly file?: string;
  readonly message: string;
}

export class StandIn {
  /** For Doxygen's environment. */
  readonly env: Readonly<Record<string, string>>;
  /** For its Doxyfile. */
  readonly settings: Values;

  /** `folder` is a temporary one, and `scripts` is assets/dot. */
  constructor(
    private readonly folder: string,
    scripts: string,
    settings: Settings,
  ) {
    const path = process.env.PATH ?? "";
    const job = { dot: dotProgram(settings), path, parent: process.pid, drawsInBatches: drawsInBatches(settings) };
    this.write("job.json", JSON.stringify(job));
    // On Windows Doxygen asks the PATH for dot.exe alone. Elsewhere it would put DOT_PATH into a shell command.
    const isWindows = process.platform === "win32";
    this.env = {
      FB2C_GRAPHS: folder,
      FB2C_NODE: process.execPath,
      FB2C_STAND_IN: join(scripts, "stand-in.cjs"),
      ...(!isWindows && { PATH: dirname(this.runnable(join(scripts, "unix", "dot"))) + delimiter + path }),
    };
    this.settings = {
      DOT_PATH: isWindows ? join(scripts, "windows", "dot.cmd") : "",
      DOT_MULTI_TARGETS: true,
      DOT_BATCH_SIZE: NAMES_IN_ONE_CALL,
    };
  }

  /** Some ways to install a package lose the execute bit, and the shell would then pass over the script without a word. */
  private runnable(script: string): string {
    if (canRun(script)) return script;
    this.write("dot", readFileSync(script, "utf8"), 0o755);
    if (canRun(join(this.folder, "dot"))) return join(this.folder, "dot");
    throw new FileError(script, 'cannot run it, nor a temporary copy; make it executable with "chmod +x"');
  }

  /** Whether Doxygen has written all sources, and waits for the pictures. */
  get isReached(): boolean {
    return existsSync(join(this.folder, "waiting"));
  }

  /** Lets Doxygen go on. */
  release(): void {
    this.write("drawn", "");
  }

  /** The runs that the stand-in passed on to the real dot, and that failed. */
  failures(): Failure[] {
    const file = join(this.folder, "failures");
    const lines = existsSync(file) ? readFileSync(file, "utf8").trim().split("\n") : [];
    return lines.map((line) => JSON.parse(line) as Failure);
  }

  private write(name: string, content: string, mode?: number): void {
    try {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(join(this.folder, name), content, { mode });
    } catch (error) {
      throw fileError(this.folder, "write", error);
    }
  }
}

function canRun(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
