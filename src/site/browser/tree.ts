// The tree of the whole site. Doxygen writes its data for GENERATE_TREEVIEW, in the same form since long before 1.9:
// navtreedata.js has the top, further scripts have the branches, and navtreeindexN.js has the way to each page.
import { element, loadGlobal, PAGE, ROOT } from "./dom.js";

/** The children are a list, or the name of the script that has them. An address that starts with `^` is another site's. */
type TreeNode = readonly [label: string, href: string | null, children: readonly TreeNode[] | string | null];

/** A node with its way from the top, by which Doxygen's index names it: `3,0,2`. */
interface Branch {
  readonly node: TreeNode;
  readonly way: string;
}

/** The lists of members and the like, which Doxygen puts among the Types, namespaces and files. */
const INDEX = /^(?:classes|hierarchy|inherits|functions|globals|namespacemembers)\.\w+$/;

export async function siteTree(): Promise<HTMLElement> {
  const [top] = await loadGlobal<[TreeNode]>("navtreedata.js", "NAVTREE");
  const here = await wayTo(PAGE);
  const { parts, indexes } = arranged(await childrenOf({ node: top, way: "" }));
  // Doxygen lists a front page that has a title of its own, with its subpages below it.
  const listed = parts.find(({ node }) => node[1] === top[1]);
  const home: Branch = { node: ["Overview", top[1], listed?.node[2] ?? null], way: listed?.way ?? "" };
  const tree = element(
    "div",
    { class: "fb-tree" },
    await listOf([home, ...parts.filter((part) => part !== listed)], here),
  );
  if (indexes.length > 0) tree.append(element("h2", {}, "Indexes"), await listOf(indexes, here));
  return tree;
}

/** "Types > Type List > Box" becomes "Types > Box", and the indexes stand apart. The front page's sections are in its outline. */
function arranged(branches: readonly Branch[]): { parts: Branch[]; indexes: Branch[] } {
  const parts: Branch[] = [];
  const indexes: Branch[] = [];
  for (const branch of branches.filter(({ node }) => !/^index\.\w+#/.test(node[1] ?? ""))) {
    const [label, href, children] = branch.node;
    const [list, ...others] = typeof children === "string" ? [] : numbered(children ?? [], branch.way);
    if (list?.node[1] === href && others.every(({ node }) => INDEX.test(node[1] ?? ""))) {
      parts.push({ node: [label, href, list.node[2]], way: list.way });
      indexes.push(...others);
    } else parts.push(branch);
  }
  return { parts, indexes };
}

async function wayTo(page: string): Promise<string | undefined> {
  if (/^index\.\w+$/.test(page)) return "";
  const firstPages = Reflect.get(window, "NAVTREEINDEX") as readonly string[];
  const part = Math.max(
    0,
    firstPages.findLastIndex((first) => first <= page),
  );
  const ways = await loadGlobal<Record<string, number[]>>(`navtreeindex${part}.js`, `NAVTREEINDEX${part}`);
  return ways[page]?.join();
}

function numbered(nodes: readonly TreeNode[], way: string): Branch[] {
  return nodes.map((node, index) => ({ node, way: way === "" ? `${index}` : `${way},${index}` }));
}

async function childrenOf({ node: [, , children], way }: Branch): Promise<Branch[]> {
  if (typeof children !== "string") return numbered(children ?? [], way);
  const variable = children.replace(/^.*\//, "").replaceAll("-", "_").replace(/^\d/, "_$&");
  return numbered((await loadGlobal<TreeNode[] | undefined>(`${children}.js`, variable)) ?? [], way);
}

async function listOf(branches: readonly Branch[], here: string | undefined): Promise<HTMLElement> {
  const list = element("ul");
  // A folder that holds only Markdown has nothing to show.
  const shown = branches.filter(
    ({ node: [, href, children] }) => children !== null || !/\bdir_\w{32}\./.test(href ?? ""),
  );
  for (const item of await Promise.all(shown.map((branch) => itemOf(branch, here)))) list.append(item);
  return list;
}

async function itemOf(branch: Branch, here: string | undefined): Promise<HTMLElement> {
  const [html, href, children] = branch.node;
  const label = decoded(html);
  const link = href === null ? element("span", {}, label) : element("a", { href: addressOf(href) }, label);
  const isHere = branch.way === here || (href === PAGE && !here?.startsWith(`${branch.way},`));
  if (isHere) link.setAttribute("aria-current", "page");
  const item = element("li", {}, link);
  if (children === null) return item;

  const button = element("button", { type: "button", "aria-label": `Contents of ${label}`, "aria-expanded": "false" });
  let list: Promise<HTMLElement> | undefined;
  const toggle = async (): Promise<void> => {
    const opens = button.getAttribute("aria-expanded") === "false";
    button.setAttribute("aria-expanded", String(opens));
    list ??= childrenOf(branch).then(async (branches) => item.appendChild(await listOf(branches, here)));
    (await list).hidden = !opens;
  };
  button.addEventListener("click", () => void toggle());
  item.prepend(button);
  if (here?.startsWith(`${branch.way},`)) await toggle();
  return item;
}

function addressOf(href: string): string {
  return href.startsWith("^") ? href.slice(1) : ROOT + href;
}

/** Older versions have text in a label, and newer ones HTML. A parsed document runs no script and loads nothing. */
function decoded(label: string): string {
  if (!/&#?\w+;|<\/\w+>/.test(label)) return label;
  return new DOMParser().parseFromString(label, "text/html").body.textContent;
}
