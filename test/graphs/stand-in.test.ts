import { execFileSync } from "node:child_process";
import { chmodSync, cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../../src/build/assets.js";
import { defaultSettings } from "../../src/doxygen/read-settings.js";
import { StandIn } from "../../src/graphs/stand-in.js";
import { folderWith } from "../support/files.js";

test.skipIf(process.platform === "win32")("a stand-in that has lost its execute bit is run all the same", async () => {
  const folder = folderWith();
  cpSync(packageFile("assets/dot"), join(folder, "scripts"), { recursive: true });
  chmodSync(join(folder, "scripts/unix/dot"), 0o644);
  const standIn = new StandIn(join(folder, "work"), join(folder, "scripts"), await defaultSettings(folder));
  const run = () =>
    execFileSync("sh", ["-c", "dot -V 2>&1"], { env: { ...process.env, ...standIn.env }, encoding: "utf8" });
  expect(run()).toContain("graphviz version");
  // Only the stand-in is silent once the graphs are drawn.
  standIn.release();
  expect(run()).toBe("");
});
