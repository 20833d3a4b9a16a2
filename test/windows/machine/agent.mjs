// Runs on Windows' Node for as long as the tests do, and starts what they ask for.
import { execute } from "./execute.mjs";
import { serve } from "./mailbox.mjs";

await serve("C:\\to-windows", ({ line, env, ...call }) =>
  execute({
    ...call,
    env: { ...process.env, ...env },
    // As the C library's popen and system do it: with no /s, and no quotes around the line.
    ...(line !== undefined && { program: "cmd.exe", args: ["/c", line], windowsVerbatimArguments: true }),
  }),
);
