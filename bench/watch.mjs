// The parts of the benchmark that keep `fb2c build --watch` running.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { BIN, fb2c, median, timeSideBySide } from "./measure.mjs";

const SAMPLES = fileURLToPath(new URL("../samples", import.meta.url));

/** On a message, it answers with the bytes that are in use after a garbage collection. */
const PROBE = `process.on("message", () => {
  gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  process.send({ live: (heapUsed + external) / 2 ** 20, resident: rss / 2 ** 20 });
});
process.channel.unref();`;

function copyOfSamples(work) {
  const folder = join(work, "samples");
  cpSync(SAMPLES, folder, { recursive: true, filter: (path) => !path.endsWith("fb2c-docs") });
  return folder;
}

/** Gives `use` a function that changes a comment and waits for the new page, and one that asks for the memory. */
async function whileWatching(work, folder, use) {
  const probe = join(work, "probe.cjs");
  writeFileSync(probe, PROBE);
  const args = ["--expose-gc", "--require", probe, BIN, "build", "--watch", folder];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit", "ipc"] });
  const closed = once(child, "close");
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const built = async () => {
    for (let line = await lines.next(); !line.value?.startsWith("Watching"); line = await lines.next())
      if (line.done) throw new Error("the watch has ended");
  };
  const source = join(folder, "src/note.bas");
  let saves = 0;
  const save = async () => {
    const words = `Version ${++saves} of the note.`;
    writeFileSync(source, `'* ${words}\nSub Note()\nEnd Sub\n`);
    await built();
    if (!readFileSync(join(folder, "fb2c-docs/html/note_8bas.html"), "utf8").includes(words))
      throw new Error("the page is not new");
  };
  const memory = async () => {
    child.send("");
    return (await once(child, "message"))[0];
  };
  try {
    await built();
    await save();
    return await use(save, memory);
  } finally {
    child.kill("SIGINT");
    await closed;
  }
}

export async function watch({ work, report, rounds }) {
  const folder = copyOfSamples(work);
  const clear = () => rmSync(join(folder, "fb2c-docs"), { recursive: true, force: true });
  const [first] = timeSideBySide(rounds(7), [() => fb2c(["build", folder])], clear);
  const again = await whileWatching(work, folder, async (save) => {
    const samples = [];
    while (samples.length < rounds(7)) {
      const start = performance.now();
      await save();
      samples.push((performance.now() - start) / 1000);
    }
    return median(samples);
  });
  const figures = [again, first].map((seconds) => `${(seconds * 1000).toFixed(0)} ms`).join(", ");
  report("From a save to the new page / first build of the samples", figures, again / first, 0.7);
}

export async function rebuilds({ work, report, size }) {
  const [early, late] = await whileWatching(work, copyOfSamples(work), async (save, memory) => {
    const after = async (count) => {
      for (let done = 0; done < count; done++) await save();
      return memory();
    };
    return [await after(size(20)), await after(size(200))];
  });
  const figures = (key) => `${late[key].toFixed(0)} MB, ${early[key].toFixed(0)} MB`;
  report("Live memory of the watch after 220 / 20 rebuilds", figures("live"), late.live / early.live, 1.25);
  report("Resident memory, the same", figures("resident"), late.resident / early.resident);
}
