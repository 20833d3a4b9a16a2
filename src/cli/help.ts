import type { CommandName } from "../options/table.js";

/** What `--help` says above the options. */
export const USAGE: Readonly<Record<CommandName, string>> = {
  filter: `fb2c makes Doxygen documentation from FreeBASIC source.

Everyday commands:
  fb2c build [FOLDER | DOXYFILE]  Make the documentation
  fb2c init [FOLDER]              Write a Doxyfile to adjust
  fb2c check [FILES | FOLDERS]    List what lacks documentation

With your own Doxygen run:
  fb2c FILE...                    Write pseudo-C to stdout (INPUT_FILTER)
  fb2c repair [DOXYFILE]          Put FreeBASIC back into Doxygen's pages
  fb2c -f [-r] -o OUT INPUT...    Translate files or folders into OUT

"fb2c COMMAND --help" shows the options of one command.`,

  build: `fb2c build [FOLDER | DOXYFILE] [options]

Translates the sources, runs Doxygen, repairs its pages, and prints where they are.
A folder needs no configuration. A Doxyfile is obeyed and never edited.
DOXYGEN in the environment picks the program.`,

  init: `fb2c init [FOLDER]

Writes a short commented Doxyfile into FOLDER, or into the current folder.
It never overwrites one.`,

  repair: `fb2c repair [DOXYFILE] [options]

Puts FreeBASIC back into the listings and signatures that Doxygen wrote.
It takes the options of the Doxyfile's filter command; those given here win.`,

  check: `fb2c check [FILES | FOLDERS | DOXYFILE] [options]

Lists public declarations without docs, wrong \\param and \\returns lines, and references
that lead nowhere, then the coverage. It needs Doxygen only to read a Doxyfile.`,
};
