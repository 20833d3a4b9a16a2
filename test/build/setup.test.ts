import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.js";

const SETUP = fileURLToPath(new URL("../../scripts/setup.mjs", import.meta.url));

/** Runs the script on a machine whose PATH holds these shell scripts alone. */
function setUp(
  programs: Record<string, string>,
  ...args: string[]
): { status: number | null; stderr: string; log: string } {
  const bin = folderWith(
    Object.fromEntries(Object.entries(programs).map(([name, text]) => [name, `#!/bin/sh\n${text}\n`])),
  );
  for (const name of Object.keys(programs)) chmodSync(join(bin, name), 0o755);
  const { status, stderr } = spawnSync(process.execPath, [SETUP, ...args], { env: { PATH: bin }, encoding: "utf8" });
  return { status, stderr, log: existsSync(join(bin, "log")) ? readFileSync(join(bin, "log"), "utf8") : "" };
}

const APT = {
  env: 'shift; exec "$@"',
  sudo: 'shift; [ "$1" = true ] || exec "$@"',
  "apt-get":
    'case "$*" in *update) echo update >>"$PATH/log"; exit 100;; *install*) echo "install ${*##*recommends}" >>"$PATH/log"; : >"$PATH/installed";; esac',
};

test("installs nothing when all is there", () => {
  expect(setUp({ ...APT, doxygen: "", dot: "" })).toEqual({ status: 0, stderr: "", log: "" });
});

test("installs only what is missing, after an update that may fail", () => {
  const { status, log } = setUp({ ...APT, doxygen: "", dot: '[ -e "$PATH/installed" ]' });
  expect(status).toBe(0);
  expect(log).toMatch(/^update\ninstall .* graphviz\n$/);
  expect(log).not.toContain("doxygen");
});

test.runIf(process.platform === "linux")("prints the command where it cannot install", () => {
  const { status, stderr } = setUp({ dot: "", python3: "" }, "--tests");
  expect(status).toBe(1);
  expect(stderr).toContain("sudo apt-get install --no-install-recommends doxygen gcc libc6-dev\n");
});
