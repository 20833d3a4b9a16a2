// "On this page": the headings of a text, and the sections of a Type, namespace or file with their entries.
import { all, element, textOf } from "./dom.js";

/** Undefined for a page with too little to list. */
export function pageOutline(): HTMLElement | undefined {
  const items = [...headingItems(), ...all(".fb-summary").map(sectionItem)];
  const list = element("ul", {}, ...items);
  if (list.querySelectorAll("a").length < 2) return undefined;
  const markCurrent = (): void => {
    for (const link of list.querySelectorAll("a")) link.ariaCurrent = link.href === location.href ? "location" : null;
  };
  addEventListener("hashchange", markCurrent);
  markCurrent();
  return element("div", { class: "fb-outline" }, element("h2", {}, "On this page"), list);
}

function headingItems(): HTMLElement[] {
  return all(".contents .textblock :is(h1, h2)").map((heading, index) => {
    const anchor = heading.id || heading.querySelector("a[id]")?.id || (heading.id = `fb-heading-${index}`);
    return element("li", { class: `fb-${heading.localName}` }, element("a", { href: `#${anchor}` }, textOf(heading)));
  });
}

function sectionItem(section: HTMLElement): HTMLElement {
  const entries = element("ul");
  for (const row of all("tr[data-label]", section)) {
    const href = row.querySelector(".memItemRight a.el")?.getAttribute("href");
    if (!href) continue;
    const link = element("a", { href }, row.dataset["label"] ?? "");
    link.classList.toggle("fb-struck", row.classList.contains("fb-deprecated"));
    entries.append(element("li", {}, link));
  }
  const title = element("a", { href: `#${section.id}` }, textOf(section.querySelector("h2")));
  return element("li", { class: "fb-h1" }, title, ...(entries.childElementCount > 0 ? [entries] : []));
}
