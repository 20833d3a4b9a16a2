// The names by which programs include the headers that come with fbc 1.20.

const FOLDERS = `al allegro allegro5 atk big_int cairo cd chipmunk crt cunit curses disphelper dos fastcgi fbc-int flite fltk
  fontconfig freetype2 gdk gdk-pixbuf gdsl gio gl glade glfw grx gsl gtk gtkgl il im iup json-c libart_lgpl
  libexslt libxml libxslt lua lzo mysql ode ogg pango postgresql sdl sdl2 spidermonkey tre vlc vorbis win
  wx-c x11 xcb zmq`;

const FILES = `allegro aspell bass bassmod bfd bzlib caca caca0 cgi-util cgui clang-c crt cryptlib curl curses datetime dir
  dislin expat fberror fbgfx fbio fblimits fbprng fbthread ffi file fmod freeimage gd gdbm gettext-po
  gif_lib gif_lib4 gif_lib5 glib-object glib glibconfig gmodule gmp goocanvas japi jit jni jpeglib jpgalleg
  libiconv libintl llvm-c lzma mariadb mediainfo modplug mpg123 mxml newton pcre-common pcre pcre16 pcre2
  pcre2posix pcre32 pcreposix pdflib png png12 png14 png15 png16 portaudio pspell quicklz raylib raymath
  regex sndfile soloud_c sqlite2 sqlite3 sqlite3ext string tinyptc utf_conv uuid vbcompat windows xmp zip
  zlib`;

const NAMES: ReadonlySet<string> = new Set([
  ...FOLDERS.split(/\s+/).map((name) => `${name}/`),
  ...FILES.split(/\s+/).map((name) => `${name}.bi`),
]);

/** Whether `#include "name"` asks for one of them, which needs no fbc on this machine. */
export function isCompilersHeader(name: string): boolean {
  return NAMES.has(name.toLowerCase().replace(/[\\/].*/s, "/"));
}
