/* weber generate */
#include "commands.h"
#include "common/command.h"

static const CliSyntax syntax = {
    "generate",
    N_("FAMILY"),
    N_("Makes a random site from the benchmark distribution. FAMILY is the graph of its links:\n"
       "tree, k-chain, k-tree, cycle or random."),
    N_("Defaults are in brackets. The same arguments give the same site on every machine.\n\n"
       "Examples:\n"
       "  weber generate k-chain -n 100 -m 100 -k 3 -o chain.weber\n"
       "  weber generate random -n 40 --density 0.2 --slack 0.3 --seed 7 -o tight.weber\n"),
    1,
    1,
};

typedef struct {
  GString *settings;
  guint64 seed;
} Request;

/* The library checks the settings, which have the names of the long options. */
static gboolean on_setting(const char *option, const char *value, void *data, GError **error) {
  const char *name = g_str_equal(option, "-n")   ? "objects"
                     : g_str_equal(option, "-m") ? "positions"
                                                 : option + strspn(option, "-");
  g_string_append_printf(((Request *)data)->settings, " %s=%s", name, value);
  return TRUE;
}

static gboolean on_seed(const char *option, const char *value, void *data, GError **error) {
  return g_ascii_string_to_unsigned(value, 10, 0, G_MAXUINT64, &((Request *)data)->seed, error);
}

int weber_generate_main(int argc, char **argv) {
  g_autoptr(GString) settings = g_string_new(NULL);
  g_autofree char *output = NULL;
  g_autofree char *format = NULL;
  Request request = {settings, 1};
  const GOptionArg callback = G_OPTION_ARG_CALLBACK;
  const GOptionEntry entries[] = {
      {"objects", 'n', 0, callback, on_setting, N_("The number of objects (20)"), "N"},
      {"positions", 'm', 0, callback, on_setting, N_("The number of positions (as objects)"), "M"},
      {"k", 'k', 0, callback, on_setting, N_("The width of a k-chain or k-tree (2)"), "K"},
      {"density", 0, 0, callback, on_setting,
       N_("The share of pairs that a random graph links (0.5)"), "X"},
      {"links", 0, 0, callback, on_setting, N_("The number of links, in place of a density"), "N"},
      {"balance", 0, 0, callback, on_setting, N_("Scale placement costs against link costs (1)"),
       "X"},
      {"slack", 0, 0, callback, on_setting,
       N_("Add sizes, and capacities with this share to spare"), "X"},
      {"seed", 0, 0, callback, on_seed, N_("Seed the random choices (1)"), "N"},
      {"to", 0, 0, G_OPTION_ARG_STRING, &format,
       N_("Write as weber, wcsp, lp or mps (by extension)"), N_("FORMAT")},
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("Write to this file (standard output)"),
       N_("OUT")},
      G_OPTION_ENTRY_NULL,
  };
  if (!cli_parse(&syntax, entries, g_option_group_new("site", "", "", &request, NULL), &argc,
                 &argv))
    return CLI_EXIT_USAGE;
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) site = weber_site_generate(argv[1], settings->str, request.seed, &error);
  if (!site || !cli_save(site, output ? output : "-", format, &error))
    return cli_fail(error);
  return CLI_EXIT_OK;
}
