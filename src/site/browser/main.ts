// The script of every page. scripts/build.mjs bundles it, and a build puts it beside the pages.
import { improveAccess } from "./access.js";
import { addPanel } from "./panel.js";
import { addSearch } from "./search-box.js";

addSearch();
addPanel();
improveAccess();
