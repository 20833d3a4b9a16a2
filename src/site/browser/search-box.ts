// The search field in the top bar, and its list of results: a combobox, as WAI-ARIA describes it.
import { SEARCH_FILE, SEARCH_VARIABLE, type SearchRow } from "../search-data.js";
import { element, loadGlobal, ROOT } from "./dom.js";
import { Finder, wordsOf, type Answer } from "./finder.js";

export function addSearch(): void {
  const home = document.getElementById("fb-search");
  if (home !== null) new SearchBox(home).listen();
}

class SearchBox {
  private readonly field = element("input", {
    type: "search",
    role: "combobox",
    placeholder: "Search",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-label": "Search",
    "aria-keyshortcuts": "/",
    "aria-autocomplete": "list",
    "aria-controls": "fb-results",
    "aria-expanded": "false",
  });
  private readonly status = element("p", { role: "status" });
  private readonly list = element("div", { id: "fb-results", role: "listbox", "aria-label": "Results" });
  private readonly popup = element("div", { class: "fb-popup", hidden: "" }, this.status, this.list);
  private finder: Promise<Finder> | undefined;
  /** Settles when the list shows the answer to what is in the field. */
  private answered: Promise<void> = Promise.resolve();
  private selected = 0;

  constructor(private readonly home: HTMLElement) {
    home.append(this.field, element("kbd", { "aria-hidden": "true" }, "/"), this.popup);
  }

  listen(): void {
    const { field, home, popup } = this;
    for (const type of ["focus", "input"]) field.addEventListener(type, () => (this.answered = this.answer()));
    field.addEventListener("keydown", (event) => this.onKey(event));
    field.addEventListener("blur", () => this.show(false));
    // The field keeps the focus, or the list would close before the click.
    popup.addEventListener("mousedown", (event) => event.preventDefault());
    this.list.addEventListener("click", () => field.blur());
    document.addEventListener("keydown", (event) => {
      // On many keyboards `/` needs Shift, and on some AltGr, which Windows reports as Ctrl and Alt.
      const isShortcut = event.key === "/" && !event.metaKey && event.ctrlKey === event.altKey;
      if (!isShortcut || (event.target as Element).closest("input, textarea, select, [contenteditable]")) return;
      event.preventDefault();
      home.scrollIntoView({ block: "nearest" });
      field.focus();
      field.select();
    });
  }

  private onKey(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === "ArrowDown") this.select(this.selected + 1);
    else if (event.key === "ArrowUp") this.select(this.selected - 1);
    else if (event.key === "Enter") void this.answered.then(() => this.options[this.selected]?.click());
    else if (event.key === "Escape") this.field.blur();
    else return;
    event.preventDefault();
  }

  private get options(): HTMLElement[] {
    return [...this.list.children] as HTMLElement[];
  }

  private async answer(): Promise<void> {
    const { field, list, status } = this;
    if (this.finder === undefined) status.textContent = "Loading the index…";
    this.finder ??= loadGlobal<SearchRow[]>(SEARCH_FILE, SEARCH_VARIABLE).then((rows) => new Finder(rows));
    this.show(field.value.trim() !== "");
    try {
      const answer = (await this.finder).find(field.value);
      const words = wordsOf(field.value);
      status.textContent = summaryOf(answer);
      list.replaceChildren(...answer.rows.map((row, index) => optionFor(row, index, words)));
      this.select(0);
    } catch (error) {
      status.textContent = `No search: ${(error as Error).message}.`;
      this.finder = undefined;
    }
  }

  private show(isOpen: boolean): void {
    this.popup.hidden = !isOpen;
    this.field.setAttribute("aria-expanded", String(isOpen));
  }

  /** Past either end, the selection goes round. */
  private select(index: number): void {
    const { options, field } = this;
    this.selected = options.length === 0 ? 0 : (index + options.length) % options.length;
    options.forEach((option, at) => option.setAttribute("aria-selected", String(at === this.selected)));
    const option = options[this.selected];
    if (option === undefined) return field.removeAttribute("aria-activedescendant");
    field.setAttribute("aria-activedescendant", option.id);
    option.scrollIntoView({ block: "nearest" });
  }
}

function summaryOf({ rows, count, isGuess }: Answer): string {
  if (count === 0) return "No results";
  if (isGuess) return "No results. These names are alike:";
  return count > rows.length ? `The best ${rows.length} of ${count} results` : `${count} result${count > 1 ? "s" : ""}`;
}

function optionFor(row: SearchRow, index: number, words: readonly string[]): HTMLElement {
  const [name, scope, kind, signature, brief, href, isDeprecated] = row;
  const title = element(
    "span",
    { class: "fb-result-title" },
    element("span", { class: "fb-kind", "data-kind": kind }, kind),
    " ",
    element(
      "span",
      { class: isDeprecated ? "fb-name fb-struck" : "fb-name" },
      element("span", { class: "fb-scope" }, scope === "" ? "" : `${scope}.`),
      ...marked(name, words),
    ),
    ...(isDeprecated ? [" ", element("span", { class: "fb-label fb-warning" }, "deprecated")] : []),
  );
  return element(
    "a",
    { id: `fb-result-${index}`, role: "option", tabindex: "-1", href: ROOT + href },
    title,
    ...(signature === "" ? [] : [element("code", {}, signature)]),
    ...(brief === "" ? [] : [element("span", { class: "fb-result-brief" }, ...marked(brief, words))]),
  );
}

/** The text, with a `<mark>` around each of the words. */
function marked(text: string, words: readonly string[]): (Node | string)[] {
  const any = new RegExp(`(${words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|")})`, "i");
  return text.split(any).map((part, index) => (index % 2 === 0 ? part : element("mark", {}, part)));
}
