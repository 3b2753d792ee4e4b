/* weber check-plugin */
#include "check/plugin-check.h"
#include "commands.h"
#include "common/command.h"

static const CliSyntax syntax = {
    "check-plugin",
    N_("MODULE"),
    N_("Tries a solver plugin in a child process, and says what it gets wrong."),
    N_("It holds the solver against enumeration on seeded small sites, and then checks that it\n"
       "stops when told to, repeats its results and can run twice at once. The first finding\n"
       "ends the check with exit status 1, and its site is saved in the current folder.\n"),
    1,
    1,
};

static char *unused_name(const char *solver) {
  char *name = g_strdup_printf("%s-finding.weber", solver);
  for (guint number = 2; g_file_test(name, G_FILE_TEST_EXISTS); number++) {
    g_free(name);
    name = g_strdup_printf("%s-finding-%u.weber", solver, number);
  }
  return name;
}

static void save_finding(const WeberVerdict *verdict, const char *module) {
  g_autofree char *name = unused_name(verdict->solver);
  g_autoptr(GError) error = NULL;
  if (!weber_site_save(verdict->site, name, NULL, &error)) {
    cli_fail(error);
    return;
  }
  g_autofree char *path = g_canonicalize_filename(module, NULL);
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *quoted = g_shell_quote(folder);
  g_print("\n%s\n", _("The site on which this happened is saved. To solve it again:"));
  g_print("  WEBER_PLUGIN_PATH=%s weber solve %s --solver %s --seed %u --threads %u\n", quoted,
          name, verdict->solver, verdict->seed, verdict->threads);
}

static void report(const WeberVerdict *verdict, gpointer module) {
  if (verdict->finding) {
    g_print("%-7s %s\n%-7s %s\n", "FAILED", verdict->title, "", verdict->finding);
    if (verdict->site)
      save_finding(verdict, module);
  } else if (verdict->tried == WEBER_NONE) {
    g_print("%-7s %s\n", "ok", verdict->title);
  } else {
    g_print("%-7s ", verdict->tried ? "ok" : "untried");
    g_print(g_dngettext(GETTEXT_PACKAGE, "%s (%u site)\n", "%s (%u sites)\n", verdict->tried),
            verdict->title, verdict->tried);
  }
}

int weber_check_plugin_main(int argc, char **argv) {
  double patience = 1;
  const GOptionEntry entries[] = {
      {"patience", 0, 0, G_OPTION_ARG_DOUBLE, &patience,
       N_("Allow this many times as long to stop, on a slow or busy machine"), "X"},
      G_OPTION_ENTRY_NULL};
  if (!cli_parse(&syntax, entries, NULL, &argc, &argv))
    return CLI_EXIT_USAGE;
  if (!(patience >= 1 && patience <= 1e6))
    return cli_fail_usage(_("--patience takes a number from 1 to a million"));
  return weber_check_plugin(argv[1], patience, report, argv[1]) ? CLI_EXIT_OK : CLI_EXIT_FAILURE;
}
