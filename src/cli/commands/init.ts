import { init } from "../../build/init.js";
import { soleOperand, type Job } from "../job.js";
import { writeStdout } from "../streams.js";

/** `fb2c init [FOLDER]` */
export function run(job: Job): void {
  writeStdout(`Wrote ${init(soleOperand(job))}\nAdjust it, then run "fb2c build" in its folder.\n`);
}
