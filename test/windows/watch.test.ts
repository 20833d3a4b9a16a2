import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { expect, it } from "vitest";
import { textOf } from "../cli/support.js";
import { until } from "../support/watching.js";
import { FB2C, projectWith } from "./machine.js";

/** Runs the watch with its output in a file, until the file "stop" appears. Windows has no signal to send it. */
const WATCH = `const log = fs.openSync("watch.log", "w");
  const args = [process.argv[1], "build", "--watch", "--set", "HAVE_DOT=NO"];
  const child = child_process.spawn(process.execPath, args, { stdio: ["ignore", log, log] });
  child.on("exit", () => process.exit());
  setInterval(() => fs.existsSync("stop") && child.kill(), 100);`;

const sub = (name, words) => `'* ${words}\r\nSub ${name}()\r\nEnd Sub\r\n`;

it("builds again when a file is saved, added or removed, and not for its own output", async () => {
  const { node, folder } = projectWith({ "My Src/a.BAS": sub("Go", "First words."), "My Src/b.bi": "" });
  const running = node(["-e", WATCH, FB2C]);
  const rounds = () => textOf(folder, "watch.log").split("Watching for changes").length - 1;
  const page = (name) => join(folder, "fb2c-docs/html", name);
  const isAfterRound = (count) => until(() => expect(rounds(), textOf(folder, "watch.log")).toBe(count));
  try {
    await isAfterRound(1);
    writeFileSync(join(folder, "My Src/a.BAS"), sub("Go", "Second words."));
    await isAfterRound(2);
    expect(textOf(page("a_8_b_a_s.html"))).toContain("Second words.");
    mkdirSync(join(folder, "More"));
    writeFileSync(join(folder, "More/c.bas"), sub("Dive", "Deep words."));
    await isAfterRound(3);
    expect(textOf(page("c_8bas.html"))).toContain("Deep words.");
    rmSync(join(folder, "More/c.bas"));
    await isAfterRound(4);
    expect(existsSync(page("c_8bas.html"))).toBe(false);
    await delay(5000);
    expect(rounds()).toBe(4);
  } finally {
    writeFileSync(join(folder, "stop"), "");
    await running;
  }
});
