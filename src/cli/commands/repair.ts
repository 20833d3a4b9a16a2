import { UserError } from "../../source/diagnostics.js";
import { repairDoxyfile } from "../../build/repair-doxyfile.js";
import { interruptible } from "../interrupt.js";
import { soleOperand, type Job } from "../job.js";
import { counted } from "../messages.js";
import { writeStdout } from "../streams.js";

export async function repairOutputOf(doxyfile: string, { options, status, reporter }: Job): Promise<void> {
  const progress = (done: number, total: number): void => status.show("Repairing", { done, total });
  const { repaired, alreadyRepaired, failed } = await interruptible((signal) =>
    repairDoxyfile(doxyfile, { ...options, signal, progress }),
  );
  status.clear();
  reporter.flush();
  const earlier = alreadyRepaired > 0 ? `; ${alreadyRepaired} needed no change` : "";
  // The failure comes first, so that a closed pipe cannot hide it.
  if (failed > 0) throw new UserError(`could not repair ${counted(failed, "page")}; repaired ${repaired}${earlier}`);
  writeStdout(`Repaired ${counted(repaired, "page")}${earlier}.\n`);
}

/** `fb2c repair [DOXYFILE]` */
export function run(job: Job): Promise<void> {
  return repairOutputOf(soleOperand(job) ?? ".", job);
}
