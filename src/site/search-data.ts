// The form of the search index. The build writes it, and the browser reads it.

/** The script, beside the pages, that sets the global `SEARCH_VARIABLE`. A page from `file://` cannot fetch JSON. */
export const SEARCH_FILE = "fb2c-search.js";
export const SEARCH_VARIABLE = "fb2cSearchIndex";

/** One thing that can be found. The index has them in the order in which equally good results are shown. */
export type SearchRow = readonly [
  name: string,
  /** The namespaces and Types around a declaration, with dots, or "". */
  scope: string,
  /** Such as "Sub", "Type" or "Page". */
  kind: string,
  signature: string,
  brief: string,
  /** From the folder of the front page. */
  href: string,
  isDeprecated: 0 | 1,
];
