// GitHub Actions shows a line of this form at its place in a pull request:
//
//   ::error file=inc/jar.bi,line=3,col=11,title=unknown-parameter::\param litres matches no parameter of Sub Fill
import { relative, sep } from "node:path";
import type { Finding } from "../check/check.js";

function escaped(text: string, signs: RegExp): string {
  return text.replace(signs, encodeURIComponent);
}

/** The line for a finding, or "" where this is no run of GitHub Actions. */
export function annotationOf({ file, line, column, rule, message }: Finding, fails: boolean): string {
  const { GITHUB_ACTIONS, GITHUB_WORKSPACE = "" } = process.env;
  if (GITHUB_ACTIONS !== "true") return "";
  const path = escaped(relative(GITHUB_WORKSPACE, file).replaceAll(sep, "/"), /[%\r\n:,]/g);
  const place = `file=${path},line=${line},col=${column},title=${rule}`;
  return `::${fails ? "error" : "warning"} ${place}::${escaped(message, /[%\r\n]/g)}\n`;
}
