// What stands around the text of every page: the top bar, the place of the side panel, the title and the footer.
//
// Doxygen's header stays, so that its settings for a logo, a version and formulas work. Its scripts for the side panel
// go: they fix the height of the page, which breaks PageDown and small screens. browser/ draws the panel instead.
import type { SitePage } from "./contents.js";
import { CONTENTS } from "./elements.js";

export const SITE_SCRIPT = "fb2c-site.js";

/** `<script type="text/javascript" src="navtree.js"></script>`, and `<link href="navtree.css" …/>` */
const PANEL_FILES =
  /<script [^<>]*src="[./]*(?:navtree|navtreedata|resize)\.js"><\/script>\n?|<link href="[./]*navtree\.css"[^<>]*>\n?/g;
/** `<div id="side-nav" …>…</div> <script>… initNavTree('vec_8bi.html','') …</script>` */
const PANEL = /<div id="side-nav".*?initNavTree\('(?<known>[^']*)'.*?<\/script>/s;
/** `<li class="navelem"><a href="namespacesketch.html">sketch</a></li>`, in the footer. */
const CRUMB = /<li class="navelem">.*?<\/li>/g;
/** `<title>Sketch: Type Members</title>` */
const WINDOW_TITLE = /<title>(?:[^<]*: )?(?<title>[^<]*)<\/title>/;
/** `<img class="footer" src="doxygen.svg" width="104" height="31" alt="doxygen"/>` */
const DOXYGEN_LOGO = /<img class="footer" [^<>]*>/;

const HEADER = '<div class="header">';
const SKIP_LINK = '<a id="fb-skip" href="#fb-text">Skip to the text</a>';

export function withFrame(html: string, page: SitePage, hasSearch: boolean): string {
  const { root } = page;
  const [start, end] = [html.indexOf(CONTENTS), html.lastIndexOf("<!-- start footer part -->")];
  if (start < 0 || end < start) return html;
  const footer = html.slice(end);
  const head = withTitle(
    html.slice(0, start),
    footer.match(CRUMB)?.filter((crumb) => !crumb.includes(`${page.path}"`)) ?? [],
  );
  const known = PANEL.exec(head)?.groups?.["known"] ?? "";
  const script = `<script defer="defer" src="${root}${SITE_SCRIPT}" data-root="${root}" data-page="${known}"></script>`;
  const classes = [known === "" ? "" : "fb-with-panel", page.isListing ? "fb-listing" : ""];
  const search = hasSearch ? '<div id="fb-search" role="search"></div>\n' : "";
  return (
    head
      .replace(/<html(?![^<>]* lang=)/, '<html lang="en"')
      .replace(PANEL_FILES, "")
      .replace("</head>", () => `${script}\n</head>`)
      .replace("<body>", `<body class="${classes.join(" ").trim()}">\n${SKIP_LINK}`)
      .replace("<!-- end header part -->", `${search}$&`)
      .replace(PANEL, '<div id="side-nav" role="navigation" aria-label="Site"></div>')
      .replace('<div id="doc-content"', '$& role="main"')
      .replace(HEADER, '<div id="fb-text" tabindex="-1"></div>$&') +
    html.slice(start, end) +
    footer.replace(CRUMB, "").replace(DOXYGEN_LOGO, "Doxygen")
  );
}

/** Doxygen gives its lists of members no title. The way to a page goes above its title, where readers look for it. */
function withTitle(head: string, crumbs: readonly string[]): string {
  if (!head.includes(HEADER)) {
    const title = WINDOW_TITLE.exec(head)?.groups?.["title"] ?? "";
    return `${head}${HEADER}<div class="headertitle"><div class="title">${title}</div></div></div>\n`;
  }
  const parents = crumbs.join("");
  return parents === "" ? head : head.replace(HEADER, () => `${HEADER}<ul class="fb-crumbs">${parents}</ul>`);
}
