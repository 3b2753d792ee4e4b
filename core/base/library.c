/* The library's identity, and where its messages are translated. */
#include "base/paths.h"
#include "config.h"

#include <glib/gi18n-lib.h>
#include <weber/base.h>

GQuark weber_error_quark(void) { return g_quark_from_static_string("weber-error"); }

const char *weber_version(void) { return WEBER_VERSION; }

__attribute__((constructor)) static void bind_translations(void) {
  g_autofree char *folder = weber_locate("po", WEBER_LOCALEDIR);
  bindtextdomain(GETTEXT_PACKAGE, folder);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
}
