// Questions and answers as files in a folder, which is all that programs under Wine and on Linux can share.
import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";

const POLL_MILLISECONDS = 20;

function post(file, message) {
  writeFileSync(`${file}.partial`, JSON.stringify(message));
  renameSync(`${file}.partial`, file);
}

function take(file) {
  const message = JSON.parse(readFileSync(file, "utf8"));
  rmSync(file);
  return message;
}

export async function ask(folder, question) {
  const name = join(folder, randomUUID());
  post(`${name}.question`, question);
  while (!existsSync(`${name}.answer`)) {
    if (!existsSync(folder)) throw new Error(`${folder} is gone`);
    await delay(POLL_MILLISECONDS);
  }
  const { answer, failure } = take(`${name}.answer`);
  if (failure !== undefined) throw new Error(failure);
  return answer;
}

/** Answers questions, several at a time, until the folder is deleted. */
export async function serve(folder, answerTo) {
  for (; existsSync(folder); await delay(POLL_MILLISECONDS)) {
    for (const name of readdirSync(folder).filter((name) => name.endsWith(".question"))) {
      const reply = (message) => post(join(folder, name.replace(/question$/, "answer")), message);
      answerTo(take(join(folder, name))).then(
        (answer) => reply({ answer }),
        (error) => reply({ failure: error.stack }),
      );
    }
  }
}
