#include "common/command.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <langinfo.h>
#include <locale.h>
#include <stdio.h>

void cli_begin(void) {
  setlocale(LC_ALL, "");
  /* Servers and containers often set no locale, where GLib would print "?" for every letter
   * beyond ASCII. */
  if (g_str_equal(nl_langinfo(CODESET), "ANSI_X3.4-1968"))
    setlocale(LC_CTYPE, "C.UTF-8");
  textdomain(GETTEXT_PACKAGE);
}

int cli_end(int status) {
  if (fflush(stdout) == 0 && !ferror(stdout))
    return status;
  cli_say(_("cannot write the output: %s"), g_strerror(errno));
  return CLI_EXIT_FAILURE;
}

G_GNUC_PRINTF(1, 0) static void say(const char *format, va_list arguments) {
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  g_autofree char *valid = g_utf8_make_valid(message, -1);
  g_printerr("weber: %s\n", valid);
}

void cli_say(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  say(format, arguments);
  va_end(arguments);
}

int cli_fail_usage(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  say(format, arguments);
  va_end(arguments);
  g_printerr(_("Try “%s --help”.\n"), g_get_prgname() ? g_get_prgname() : "weber");
  return CLI_EXIT_USAGE;
}

int cli_fail(const GError *error) {
  cli_say("%s", error->message);
  return g_error_matches(error, WEBER_ERROR, WEBER_ERROR_USAGE) ? CLI_EXIT_USAGE : CLI_EXIT_FAILURE;
}

/* GLib leaves "--" among the operands when one after it starts with a hyphen. */
static void drop_separator(int *argc, char **argv) {
  int at = 1;
  while (at < *argc && !g_str_equal(argv[at], "--"))
    at++;
  if (at < *argc)
    memmove(argv + at, argv + at + 1, (gsize)((*argc)-- - at) * sizeof *argv);
}

gboolean cli_parse(const CliSyntax *syntax, const GOptionEntry *entries, GOptionGroup *group,
                   int *argc, char ***argv) {
  g_autofree char *name = g_strconcat("weber ", syntax->name, NULL);
  g_set_prgname(name);
  g_autoptr(GOptionContext) context = g_option_context_new(syntax->operands);
  g_option_context_set_translation_domain(context, GETTEXT_PACKAGE);
  g_option_context_set_summary(context, syntax->summary);
  g_option_context_set_description(context, syntax->details);
  if (group)
    g_option_context_set_main_group(context, group);
  if (entries)
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
  g_autoptr(GError) error = NULL;
  if (!g_option_context_parse(context, argc, argv, &error))
    return !cli_fail_usage("%s", error->message);
  drop_separator(argc, *argv);
  if (*argc - 1 < syntax->least)
    return !cli_fail_usage(_("an argument is missing; the usage is: %s %s"), name,
                           _(syntax->operands));
  if (*argc - 1 > syntax->most)
    return !cli_fail_usage(_("unexpected argument “%s”"), (*argv)[syntax->most + 1]);
  return TRUE;
}

int cli_exit_status(WeberStatus status) {
  switch (status) {
  case WEBER_STATUS_OPTIMAL:
  case WEBER_STATUS_FEASIBLE:
    return CLI_EXIT_OK;
  case WEBER_STATUS_INFEASIBLE:
  case WEBER_STATUS_UNKNOWN:
    return CLI_EXIT_NO_PLACEMENT;
  case WEBER_STATUS_DECLINED:
    return CLI_EXIT_DECLINED;
  default:
    return CLI_EXIT_FAILURE;
  }
}

WeberSite *cli_load(const char *path, const char *format, GError **error) {
  return weber_site_load(g_str_equal(path, "-") ? "/dev/stdin" : path, format, error);
}

gboolean cli_save(const WeberSite *site, const char *path, const char *format, GError **error) {
  return weber_site_save(site, g_str_equal(path, "-") ? "/dev/stdout" : path, format, error);
}

WeberInstance *cli_compile(const WeberSite *site, const char *path, GError **error) {
  WeberInstance *instance = weber_instance_new(site, error);
  if (!instance)
    g_prefix_error(error, "%s: ", path);
  return instance;
}
