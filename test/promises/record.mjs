// node test/promises/record.mjs COMMIT FOLDER
// Writes the stored files of one release, with its built checkout in FOLDER and Doxygen 1.9.4.
// Run it only for a new release, or after adding to its input, client or command lines. Never with a later fb2c.
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { generateDtsBundle } from "dts-bundle-generator";
import { RELEASES, ROUTES, Workplace } from "./release.mjs";

const release = RELEASES.find(({ commit }) => commit === process.argv[2]);
const root = resolve(process.argv[3]);
const { stored, commandLines } = release;
const work = mkdtempSync(join(tmpdir(), "fb2c-record-"));
const workplace = () => new Workplace(mkdtempSync(join(work, "user-")), root, release);
const storeJson = (name, value) => writeFileSync(join(stored, name), `${JSON.stringify(value, undefined, 1)}\n`);

process.env.FB2C_CACHE = "off";
rmSync(stored, { recursive: true, force: true });
mkdirSync(stored);
execFileSync(process.execPath, [join(root, "bin/fb2c.cjs"), "init", stored]);
const entry = { filePath: join(root, "src/index.ts"), output: { noBanner: true, exportReferencedTypes: false } };
const [types] = generateDtsBundle([entry], { preferredConfigPath: join(root, "tsconfig.json") });
writeFileSync(join(stored, "released.d.mts"), types);
storeJson("client.json", workplace().runClient());
storeJson("commands.json", Object.fromEntries(commandLines.map((line) => [line, workplace().outcomeOf(line)])));

const user = workplace();
for (const style of ["doxygen", "gtk"]) {
  const skeletons = user.run("fb2c", ["-g", style], readFileSync(join(user.folder, "bare.bi")));
  writeFileSync(join(stored, `${style}-skeletons.bi`), skeletons);
}
appendFileSync(join(user.folder, "Doxyfile"), "GENERATE_TAGFILE = shop.tag\nGENERATE_XML = YES\n");
user.run("fb2c", ["build"]);
writeFileSync(
  join(stored, "shop.tag"),
  readFileSync(join(user.folder, "shop.tag"), "utf8").replaceAll(user.folder, "/shop"),
);
for (const page of user
  .files("fb2c-docs/html")
  .filter((name) => /^(?:shop_8bi|shop_8bas_source|struct(?:shop|Crate)\w*|namespaceshop)\.html$/.test(name))) {
  cpSync(join(user.folder, "fb2c-docs/html", page), join(stored, "html", page));
}
if (release.number > 1) {
  cpSync(join(user.folder, "fb2c-docs/xml/freebasic.json"), join(stored, "freebasic.json"));
  const addressesBy = (document) => {
    const reader = workplace();
    document(reader);
    return reader.addresses();
  };
  storeJson(
    "addresses.json",
    Object.fromEntries(Object.entries(ROUTES).map(([name, how]) => [name, addressesBy(how)])),
  );
}
rmSync(work, { recursive: true });
