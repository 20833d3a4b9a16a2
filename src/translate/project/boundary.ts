import { dirname, join, resolve, sep } from "node:path";
import { statusOf } from "../../source/find-files.js";
import { identityOf } from "../inputs.js";

/** The top folder of the git repository that holds `folder`. */
export function repositoryOf(folder: string): string | undefined {
  if (statusOf(join(folder, ".git")) !== undefined) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}

export function outsideWarning(name: string): { message: string; id: string } {
  return { message: `${name} lies outside the repository, so the docs do not take it`, id: "outside-repository" };
}

/** What the docs of a folder may hold: the files of its repository, or of the folder itself where there is none. */
export class Boundary {
  private readonly tops: readonly string[];

  /** `granted` are the folders and files that the user has named in settings. */
  constructor(folder: string, granted: readonly string[] = []) {
    const top = repositoryOf(resolve(folder)) ?? folder;
    this.tops = [top, folder, ...granted].map((path) => join(identityOf(path), sep));
  }

  /** Links are followed. */
  holds(path: string): boolean {
    const real = join(identityOf(path), sep);
    return this.tops.some((top) => real.startsWith(top));
  }
}
