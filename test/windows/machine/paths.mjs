// The drives C: and D: are the folders drive_c and drive_d in `drives`.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** Puts Windows paths, as Doxygen spells them, into any text. */
export function toWindows(drives, text) {
  return text.replaceAll(`${drives}/drive_c/`, "C:/").replaceAll(`${drives}/drive_d/`, "D:/");
}

export function withoutDrive(drives, path) {
  return path.replace(/^([cd]):[\\/]/i, (_, letter) => `${drives}/drive_${letter.toLowerCase()}/`);
}

/** The path that Windows would open, whatever its slashes and letter case. A relative one starts from `folder`. */
export function toLinux(drives, path, folder = "/") {
  const parts = withoutDrive(drives, path).split(/[\\/]/);
  let current = parts[0] === "" ? "/" : folder;
  const real = parts.map((part) => {
    const names = part !== "" && existsSync(`${current}/.`) ? readdirSync(current) : [];
    const name = names.find((name) => name.toLowerCase() === part.toLowerCase()) ?? part;
    current = join(current, name);
    return name;
  });
  return real.join("/");
}
