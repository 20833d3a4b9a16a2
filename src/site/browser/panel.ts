// The side panel. In a narrow window the stylesheet hides it, and a button in the top bar brings it out.
import { element } from "./dom.js";
import { pageOutline } from "./outline.js";
import { siteTree } from "./tree.js";

export function addPanel(): void {
  const panel = document.getElementById("side-nav");
  if (panel === null) return;
  const outline = pageOutline();
  if (outline !== undefined) panel.append(outline);
  document.getElementById("top")?.prepend(buttonFor(panel));
  void siteTree().then((tree) => {
    panel.prepend(tree);
    linkProjectName(tree.querySelector("a")?.href ?? "");
    // `scrollIntoView` would also move the point from which Tab starts.
    const current = tree.querySelector<HTMLElement>("[aria-current]");
    if (current !== null) panel.scrollTop = current.getBoundingClientRect().top - innerHeight / 2;
  });
}

function linkProjectName(href: string): void {
  const name = document.getElementById("projectname")?.firstChild;
  name?.replaceWith(element("a", { href }, name.textContent ?? ""));
}

function buttonFor(panel: HTMLElement): HTMLElement {
  const button = element("button", {
    id: "fb-menu",
    type: "button",
    "aria-label": "Navigation",
    "aria-controls": panel.id,
    "aria-expanded": "false",
  });
  const show = (isOpen: boolean): void => {
    button.setAttribute("aria-expanded", String(isOpen));
    panel.classList.toggle("fb-open", isOpen);
  };
  const isOpen = (): boolean => panel.classList.contains("fb-open");
  button.addEventListener("click", () => show(!isOpen()));
  panel.addEventListener("click", ({ target }) => (target as Element).closest("a") && show(false));
  // The panel covers the page, so it must not stay over what has the focus.
  document.getElementById("doc-content")?.addEventListener("focusin", () => show(false));
  document.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || !isOpen()) return;
    show(false);
    button.focus();
  });
  return button;
}
