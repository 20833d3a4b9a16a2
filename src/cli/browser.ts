import { once } from "node:events";
import { pathToFileURL } from "node:url";
import open from "open";

/** Shows a page in the program that BROWSER names, or else in the system's browser. Resolves to what went wrong, if anything. */
export async function showInBrowser(page: string): Promise<string | undefined> {
  // On Windows the address stands in a PowerShell string, where `$` would start code.
  const address = pathToFileURL(page).href.replaceAll("$", "%24");
  const { BROWSER } = process.env;
  try {
    const browser = await open(address, BROWSER ? { app: { name: BROWSER } } : {});
    if (browser.pid === undefined) await once(browser, "spawn");
    return undefined;
  } catch (error) {
    return `cannot open a browser (${(error as Error).message}); the variable BROWSER names one`;
  }
}
