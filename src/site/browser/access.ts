// Gives Doxygen's own markup what a keyboard and a screen reader need.
import { all, textOf } from "./dom.js";

/** What may be wider than the page, and then scrolls sideways. */
const SCROLLING =
  "div.fragment, pre, .fb-graph .dyncontent, .dotgraph, .textblock table, .memdoc table, .contents > table, .image, center";

export function improveAccess(): void {
  for (const title of all("div.title")) Object.assign(title, { role: "heading", ariaLevel: "1" });
  for (const frame of all("iframe:not([title])")) frame.title = "Graph";
  for (const link of all(".permalink a")) link.ariaLabel = "Link to this entry";
  for (const link of all("a:has(> .icondoc)")) link.ariaLabel = "Listing";
  for (const picture of all(".contents img:not([alt])")) picture.setAttribute("alt", "");
  // A badge in a README is often a picture without a text.
  for (const link of all(".contents a[href]:has(img)"))
    if (textOf(link) === "" && !link.querySelector("img:not([alt=''])")) link.ariaLabel = link.getAttribute("href");
  for (const area of all("area[href][alt='']")) area.setAttribute("alt", area.title || "Node of the graph");
  // The folder's picture does what the arrow beside it does.
  for (const control of all(".directory :is(.arrow, .levels span)[onclick]")) makeButton(control);
  watchScrolling();
}

function makeButton(control: HTMLElement): void {
  const row = control.closest("tr");
  const ariaLabel = row ? `Fold or unfold ${textOf(row.querySelector("a.el, b"))}` : `Show ${textOf(control)} levels`;
  Object.assign(control, { role: "button", tabIndex: 0, ariaLabel });
  control.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    control.click();
  });
}

/** The arrow keys can scroll only what takes the focus. */
function watchScrolling(): void {
  const observer = new ResizeObserver((changes) => {
    for (const { target } of changes) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
      else target.removeAttribute("tabindex");
    }
  });
  for (const box of all(SCROLLING)) observer.observe(box);
}
