/* weber: picks the command, and hands the heavy ones to their own programs. */
#include "base/paths.h"
#include "commands.h"
#include "common/command.h"
#include "common/table.h"
#include "config.h"
#include "heap.h"

#include <errno.h>
#include <unistd.h>

typedef struct {
  const char *name;
  const char *summary;
  int (*run)(int argc, char **argv);
  const char *helper; /* or else NAME: the program weber-NAME, built in cli/NAME */
} Command;

static const Command commands[] = {
    {"solve", N_("Find a placement of least cost"), weber_solve_main, NULL},
    {"compare", N_("Run several solvers on one site"), weber_compare_main, NULL},
    {"solvers", N_("List the solvers, or describe one and its parameters"), weber_solvers_main,
     NULL},
    {"info", N_("Describe a site, and say which solvers apply"), weber_info_main, NULL},
    {"evaluate", N_("Cost a placement, and check it against the rules"), weber_evaluate_main, NULL},
    {"generate", N_("Make a random site"), weber_generate_main, NULL},
    {"convert", N_("Write a site in another format, or as a picture"), weber_convert_main, NULL},
    {"import", N_("Make a site from spreadsheets"), NULL, "sheets"},
    {"report", N_("Write a report as PDF"), NULL, "sheets"},
    {"experiment", N_("Run a plan of instances, solvers and seeds"), NULL, "experiment"},
    {"check-plugin", N_("Find what a solver plugin gets wrong"), weber_check_plugin_main, NULL},
};

static void print_help(void) {
  g_print(_("Usage:\n  weber COMMAND [OPTION…] [ARGUMENT…]\n\n"
            "Places linked objects on positions at least total cost.\n\nCommands:\n"));
  g_autoptr(CliTable) table = cli_table_new("llw");
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
    cli_table_add_row(table, "", commands[i].name, _(commands[i].summary));
  cli_table_print(table);
  g_print(_("\nTo begin:\n"
            "  weber generate tree -n 30 -o site.weber\n"
            "  weber solve site.weber\n\n"
            "“weber COMMAND --help” explains a command. “weber --version” prints the version.\n"));
}

/* Returns only if the program cannot be run. */
static int hand_over(const char *helper, char **argv) {
  g_autofree char *built = g_strdup_printf("cli/%s/weber-%s", helper, helper);
  g_autofree char *installed = g_strdup_printf("%s/weber-%s", WEBER_LIBEXECDIR, helper);
  g_autofree char *program = weber_locate(built, installed);
  argv[0] = program;
  execv(program, argv);
  cli_say(_("cannot run %s: %s"), program, g_strerror(errno));
  return CLI_EXIT_FAILURE;
}

static gboolean converts_sheets(const Command *command, char **argv) {
  gboolean found = FALSE;
  for (char **argument = argv + 2; command->run == weber_convert_main && *argument; argument++)
    found |= cli_is_for_sheets(*argument);
  return found;
}

static int dispatch(int argc, char **argv) {
  for (const Command *command = commands; command < commands + G_N_ELEMENTS(commands); command++) {
    if (!g_str_equal(command->name, argv[1]))
      continue;
    const char *helper = converts_sheets(command, argv) ? "sheets" : command->helper;
    return helper ? hand_over(helper, argv) : command->run(argc - 1, argv + 1);
  }
  if (g_file_test(argv[1], G_FILE_TEST_IS_REGULAR))
    return cli_fail_usage(_("a command must come first, as in “weber solve %s”"), argv[1]);
  return cli_fail_usage(_("there is no command “%s”"), argv[1]);
}

static int run(int argc, char **argv) {
  if (argc < 2)
    return cli_fail_usage(_("a command is missing, such as solve, compare or info"));
  if (g_str_equal(argv[1], "--version") || g_str_equal(argv[1], "-V")) {
    g_print("weber %s (%s)\n", weber_version(), weber_kernel_get_name());
    return CLI_EXIT_OK;
  }
  if (g_str_equal(argv[1], "help") && argc > 2) {
    char option[] = "--help";
    return dispatch(3, (char *[]){argv[0], argv[2], option, NULL});
  }
  if (!g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, argv[1]))
    return dispatch(argc, argv);
  print_help();
  return CLI_EXIT_OK;
}

int main(int argc, char **argv) {
  cli_prepare_heap();
  cli_begin();
  return cli_end(run(argc, argv));
}
