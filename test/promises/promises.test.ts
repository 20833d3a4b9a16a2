// The two promises to the users of each release: their programs keep working, and what they stored opens whole.
// All that is expected here was written by that release; see record.mjs. installed.test.ts compiles the clients.
// Addresses and stored files are promised. The layout and wording of new pages, and the text of a new `init`, are not.
import { appendFileSync, cpSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { textOf } from "../cli/support.js";
import { folderWith } from "../support/files.js";
import { RELEASES, ROUTES, Workplace } from "./release.mjs";

const workplaceOf = (release) => new Workplace(folderWith(), fileURLToPath(new URL("../..", import.meta.url)), release);
const shownIn = (html) => html.replace(/<script.*?<\/script>|<[^>]*>|&#160;|\s/gs, "");
const anchorsIn = (html) => [...html.matchAll(/ (?:id|name)="([al][\da-f]{5,})"/g)].map(([, anchor]) => anchor);

describe.each(RELEASES)("a program written against $commit", (release) => {
  const { stored, commandLines } = release;
  const workplace = () => workplaceOf(release);

  it("gets the same from the API and the plugin interface, and perhaps further fields", () => {
    expect(workplace().runClient()).toMatchObject(JSON.parse(textOf(stored, "client.json")));
  });

  it.each(commandLines)("can run fb2c %s", (line) => {
    expect(workplace().outcomeOf(line)).toMatchObject(JSON.parse(textOf(stored, "commands.json"))[line]);
  });
});

describe.each(RELEASES)("what $commit wrote", (release) => {
  const { stored } = release;
  const workplace = () => workplaceOf(release);
  const pages = readdirSync(join(stored, "html"));

  const routes = release.number === 1 ? ["fb2c build", "doxygen and fb2c repair"] : ["fb2c build"];
  it.each(routes)("the links of its pages and tag file hold after %s", (route) => {
    const user = workplace();
    ROUTES[route](user);
    const html = join(user.folder, "fb2c-docs/html");
    const tagged = textOf(stored, "shop.tag").matchAll(/<anchorfile>(.*)<\/anchorfile>\s*<anchor>(.*)<\/anchor>/g);
    const targets = [
      ...Array.from(tagged, ([, page, anchor]) => [page, anchor]),
      ...pages.flatMap((page) => anchorsIn(textOf(stored, "html", page)).map((anchor) => [page, anchor])),
    ];
    expect(targets.length).toBeGreaterThan(50);
    expect(pages.filter((page) => !existsSync(join(html, page)))).toEqual([]);
    expect(targets.filter(([page, anchor]) => !textOf(html, page).includes(`"${anchor}"`))).toEqual([]);
    expect(shownIn(textOf(html, "namespaceshop.html"))).toContain(
      "FunctionTotal(ByValitemsAsItemPtr,ByValcountAsLong=1)AsCents",
    );
  });

  it("its repaired pages lose nothing in another repair", () => {
    const user = workplace();
    const html = join(user.folder, "fb2c-docs/html");
    cpSync(join(stored, "html"), html, { recursive: true });
    user.run("fb2c", ["repair", "--strict"]);
    for (const page of pages) {
      const [before, after] = [textOf(stored, "html", page), textOf(html, page)];
      expect([page, shownIn(after), anchorsIn(after)]).toEqual([page, shownIn(before), anchorsIn(before)]);
    }
  });

  it("its tag file links another project to its pages", () => {
    const user = workplace();
    cpSync(join(stored, "shop.tag"), join(user.folder, "shop.tag"));
    const program = `#include "inc/shop.bi"\n'* Sells one, like shop::Total.\nSub Sell(ByRef what As shop.Item)\nEnd Sub\n`;
    writeFileSync(join(user.folder, "till.bas"), program);
    appendFileSync(join(user.folder, "Doxyfile"), "INPUT = till.bas\nTAGFILES = shop.tag=../old\n");
    user.run("fb2c", ["build"]);
    const [, anchor] = /<name>Total<\/name>\s*<anchorfile>namespaceshop.html<\/anchorfile>\s*<anchor>(\w+)/.exec(
      textOf(stored, "shop.tag"),
    );
    const page = textOf(user.folder, "fb2c-docs/html/till_8bas.html");
    expect(page).toContain('../old/structshop_1_1Item.html"');
    expect(page).toContain(`../old/namespaceshop.html#${anchor}"`);
  });

  it.each(["doxygen", "gtk"])("its %s skeletons, once filled in, are the docs of their declarations", (style) => {
    const user = workplace();
    let count = 0;
    const filled = textOf(stored, `${style}-skeletons.bi`).replace(/FIXME/g, () => `Filled${++count}`);
    writeFileSync(join(user.folder, "bare.bi"), filled);
    expect(JSON.parse(user.run("fb2c", ["check", "--json", "bare.bi"]))).toMatchObject({ coverage: 100, findings: [] });
    expect(user.run("fb2c", ["-g", style], filled)).toBe(filled);
    user.run("fb2c", ["build"]);
    const shown = ["bare_8bi.html", "structCrate.html"].map((page) => textOf(user.folder, "fb2c-docs/html", page));
    expect(new Set(shown.join().match(/Filled\d+/g)).size).toBe(count);
    expect(count).toBeGreaterThan(3);
  });
});

describe.each(RELEASES.filter(({ number }) => number > 1))("what $commit published", (release) => {
  const storedJson = (name) => JSON.parse(textOf(release.stored, name));

  it.each(Object.keys(ROUTES))("each page and entry keeps its address through %s", (route) => {
    const user = workplaceOf(release);
    ROUTES[route](user);
    const [before, now] = [storedJson("addresses.json")[route], user.addresses()];
    expect(Object.values(before).filter(Boolean).length).toBeGreaterThan(40);
    expect(Object.keys(before).filter((address) => !(address in now))).toEqual([]);
    expect(now).toMatchObject(Object.fromEntries(Object.entries(before).filter(([, sentence]) => sentence !== "")));
  });

  it("freebasic.json keeps its ids, its fields and its links", () => {
    const user = workplaceOf(release);
    appendFileSync(join(user.folder, "Doxyfile"), "GENERATE_XML = YES\n");
    user.run("fb2c", ["build"]);
    const now = JSON.parse(textOf(user.folder, "fb2c-docs/xml/freebasic.json"));
    const shape = ({ before, name, qualifiedName, after }) => ({
      names: [typeof name, typeof qualifiedName, /^\w+$/.test(name) ? name : ""],
      pieces: [...before, ...after].every((piece) => typeof piece === "string" || piece.length === 2),
      links: [...before, ...after].filter(Array.isArray).map(([, id]) => id),
    });
    const entries = Object.entries(storedJson("freebasic.json"));
    expect(entries.length).toBeGreaterThan(50);
    for (const [id, declaration] of entries) expect([id, now[id] && shape(now[id])]).toEqual([id, shape(declaration)]);
  });
});
