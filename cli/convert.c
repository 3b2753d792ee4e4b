/* weber convert, between the formats of libweber. */
#include "commands.h"
#include "common/command.h"

#include <string.h>

static const CliSyntax syntax = {
    "convert",
    N_("IN OUT"),
    N_("Writes a site in another format. IN is recognised by its content, and OUT by its\n"
       "extension. A hyphen stands for standard input or output."),
    N_("Reads: weber, tap, ctap, qsap, gqap, qaplib, wcsp; xlsx, csv, geojson.\n"
       "Writes: weber; wcsp, lp and mps for other solvers; xlsx, csv, geojson; svg and png.\n\n"
       "Examples:\n"
       "  weber convert els19.dat hospital.weber\n"
       "  weber convert site.weber model.lp\n"
       "  weber convert solved.weber map.svg\n"),
    2,
    2,
};

gboolean cli_is_for_sheets(const char *path) {
  static const char *const extensions[] = {".csv", ".geojson", ".pdf",  ".png",
                                           ".svg", ".tsv",     ".xlsx", ".xlsm"};
  const char *extension = strrchr(path, '.');
  for (gsize i = 0; extension && i < G_N_ELEMENTS(extensions); i++) {
    if (g_ascii_strcasecmp(extension, extensions[i]) == 0)
      return TRUE;
  }
  return g_str_has_suffix(path, "/") || g_file_test(path, G_FILE_TEST_IS_DIR);
}

int weber_convert_main(int argc, char **argv) {
  g_autofree char *from = NULL;
  g_autofree char *to = NULL;
  const GOptionEntry entries[] = {
      CLI_FORMAT_OPTION(&from),
      {"to", 0, 0, G_OPTION_ARG_STRING, &to, N_("Write as weber, wcsp, lp or mps (by extension)"),
       N_("FORMAT")},
      G_OPTION_ENTRY_NULL,
  };
  if (!cli_parse(&syntax, entries, NULL, &argc, &argv))
    return CLI_EXIT_USAGE;
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) site = cli_load(argv[1], from, &error);
  if (!site || !cli_save(site, argv[2], to, &error))
    return cli_fail(error);
  return CLI_EXIT_OK;
}
