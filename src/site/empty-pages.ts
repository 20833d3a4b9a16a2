// Beside the page that a Markdown or `.dox` file makes, Doxygen writes an empty "README.md File Reference". No setting stops it.

/** `d1/_r_e_a_d_m_e_8md.html` */
const EMPTY_PAGE = /_8(?:md|markdown|dox)\.\w+$/i;
/** `<a class="el" href="guide_8md.html">guide.md</a>`, which Doxygen makes of a file's name in a comment. */
const LINK = /<a (?:class="el" )?href="[^":]*_8(?:md|markdown|dox)\.\w+"[^<>]*?(?:\/>|>(?<text>[^<]*)<\/a>)/gi;
/** `<compound kind="file"> <name>guide.md</name> … </compound>` */
const TAG = /^ *<compound kind="file">\s*<name>[^<]*\.(?:md|markdown|dox)<.*?<\/compound>\r?\n/gims;

/** `<tr id="row_1_" class="odd">…<a class="el" href="dir_e68e.html" target="_self">doc</a>…</tr>`, and no `row_1_0_` next. */
const EMPTY_FOLDER =
  /^<tr id="(?<id>row_[\d_]+)".*<a class="el" href="[^"]*\bdir_\w{32}\..*<\/tr>\n(?!<tr id="\k<id>)/gm;

export function isEmptyPage(path: string): boolean {
  return EMPTY_PAGE.test(path);
}

export function withoutLinksToEmptyPages(html: string): string {
  return html.includes("_8m") || html.includes("_8dox") ? html.replace(LINK, "$<text>") : html;
}

/** The list of files shows a folder that holds only such files, with nothing in it. */
export function withoutEmptyFolders(fileList: string): string {
  const shorter = fileList.replace(EMPTY_FOLDER, "");
  return shorter === fileList ? fileList : withoutEmptyFolders(shorter);
}

export function withoutTagsOfEmptyPages(tagFile: string): string {
  return tagFile.replace(TAG, "");
}
