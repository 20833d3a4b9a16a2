const { root = "", page = "" } = document.currentScript?.dataset ?? {};

/** The way from this page to the folder of the front page: "" or such as `../../`. */
export const ROOT = root;

/** The address by which Doxygen's tree knows this page. */
export const PAGE = page;

/** Strings among the children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function all(selector: string, within: ParentNode = document): HTMLElement[] {
  return [...within.querySelectorAll<HTMLElement>(selector)];
}

export function textOf(node: Node | null): string {
  return (node?.textContent ?? "").replace(/\s+/g, " ").trim();
}

/** Runs a script of the site, and resolves to the global that it sets. Unlike `fetch`, this works from `file://`. */
export function loadGlobal<Value>(file: string, name: string): Promise<Value> {
  return new Promise((resolve, reject) => {
    const script = element("script", { src: ROOT + file });
    script.onload = () => resolve(Reflect.get(window, name) as Value);
    script.onerror = () => reject(new Error(`${file} could not be loaded`));
    document.head.append(script);
  });
}
