/* weber import */
#include "common/command.h"
#include "sheets.h"
#include "tables.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const CliSyntax syntax = {
    "import",
    N_("[FILE…] -o SITE.weber"),
    N_("Makes a site from CSV, TSV, xlsx or GeoJSON files, or updates one.\n"
       "The tables of a FILE or a folder are recognised by their names and headings."),
    N_("T is a file, BOOK.xlsx:SHEET, or a hyphen for standard input. Links, costs and distances\n"
       "may be lists or charts. Without a table of objects, they are taken from the links.\n"
       "Whatever is skipped or assumed is noted on standard error.\n\n"
       "Examples:\n"
       "  weber import plant.xlsx -o plant.weber\n"
       "  weber import --positions halls.csv --links trips.csv -o plant.weber\n"
       "  weber import --links new.csv --column links.weight=Pallets --update plant.weber\n"),
    0,
    G_MAXINT,
};

typedef struct {
  CliTables tables;
  char *output, *update, *encoding;
} Request;

static void request_clear(Request *request) {
  for (WeberTable table = WEBER_TABLE_NONE; table < WEBER_N_TABLES; table++)
    g_strfreev(request->tables.tables[table]);
  g_strfreev(request->tables.layouts);
  g_strfreev(request->tables.heading_rows);
  g_strfreev(request->tables.columns);
  g_free(request->output);
  g_free(request->update);
  g_free(request->encoding);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

/* Returns the place of `text` from 1 among words between bars, or 0 with `error` set. */
static guint choose(const char *option, const char *text, const char *words, GError **error) {
  g_auto(GStrv) each = g_strsplit(words, "|", -1);
  for (guint i = 0; each[i]; i++)
    if (g_ascii_strcasecmp(each[i], text) == 0)
      return i + 1;
  g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, _("%s takes %s, not “%s”"), option,
              words, text);
  return 0;
}

#define DECIMALS "point|comma"
#define SYMMETRIES "once|both"
#define BLANKS "zero|forbidden"
#define OMISSIONS "keep|remove"
#define DELIMITERS "comma|semicolon|tab|bar"

static gboolean on_choice(const char *option, const char *text, void *data, GError **error) {
  CliTables *tables = data;
  WeberImportOptions *options = &tables->options;
  if (g_str_equal(option, "--decimal")) {
    options->decimal = choose(option, text, DECIMALS, error);
  } else if (g_str_equal(option, "--symmetric")) {
    options->symmetric = choose(option, text, SYMMETRIES, error);
  } else if (g_str_equal(option, "--blank-costs")) {
    options->blank_costs = choose(option, text, BLANKS, error);
  } else if (g_str_equal(option, "--omitted")) {
    options->omitted = choose(option, text, OMISSIONS, error);
  } else if (g_str_equal(option, "--metric")) {
    options->has_metric = TRUE;
    options->metric =
        choose(option, text, "euclidean|manhattan|geodesic|network|matrix", error) - 1;
  } else if (strlen(text) == 1 && strchr(",;\t|", *text)) {
    tables->text.delimiter = *text;
  } else {
    tables->text.delimiter = "\0,;\t|"[choose(option, text, DELIMITERS, error)];
  }
  return *error == NULL;
}

static GOptionGroup *choices_group(CliTables *tables) {
  static const GOptionEntry entries[] = {
      {"decimal", 0, 0, G_OPTION_ARG_CALLBACK, on_choice,
       N_("The decimal mark, where a number such as 1,234 leaves it open"), DECIMALS},
      {"symmetric", 0, 0, G_OPTION_ARG_CALLBACK, on_choice,
       N_("Count a symmetric chart's flows once, or both there and back"), SYMMETRIES},
      {"blank-costs", 0, 0, G_OPTION_ARG_CALLBACK, on_choice,
       N_("What dashes and empty cells mean among placement costs"), BLANKS},
      {"omitted", 0, 0, G_OPTION_ARG_CALLBACK, on_choice,
       N_("Keep or remove all that the site has and an imported table lacks"), OMISSIONS},
      {"metric", 0, 0, G_OPTION_ARG_CALLBACK, on_choice,
       N_("Measure by euclidean, manhattan, geodesic, network or matrix"), N_("METRIC")},
      {"delimiter", 0, 0, G_OPTION_ARG_CALLBACK, on_choice,
       N_("Split text at a comma, semicolon, tab or bar (detected)"), N_("NAME")},
      G_OPTION_ENTRY_NULL,
  };
  GOptionGroup *group = g_option_group_new("import", "", "", tables, NULL);
  g_option_group_add_entries(group, entries);
  g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
  return group;
}

static GOptionEntry table_entry(CliTables *tables, WeberTable table, const char *help) {
  return (GOptionEntry){weber_table_id(table),  0,    0,  G_OPTION_ARG_FILENAME_ARRAY,
                        &tables->tables[table], help, "T"};
}

static gboolean parse(Request *request, int *argc, char ***argv) {
  CliTables *tables = &request->tables;
  const GOptionEntry entries[] = {
      table_entry(tables, WEBER_TABLE_POSITIONS, N_("Positions: name, x, y, capacity")),
      table_entry(tables, WEBER_TABLE_OBJECTS, N_("Objects: name, size, today, pinned to")),
      table_entry(tables, WEBER_TABLE_LINKS, N_("Links: from, to, weight")),
      table_entry(tables, WEBER_TABLE_COSTS, N_("Placement costs: object, position, cost")),
      table_entry(tables, WEBER_TABLE_DISTANCES, N_("Distances: from, to, distance")),
      table_entry(tables, WEBER_TABLE_CLIENTS, N_("Clients: name, x, y, object, weight")),
      table_entry(tables, WEBER_TABLE_DEMANDS, N_("Demands: object, client, weight")),
      table_entry(tables, WEBER_TABLE_CLIENT_DISTANCES,
                  N_("Client distances: client, position, distance")),
      table_entry(tables, WEBER_TABLE_RULES, N_("Rules: from, to, rule, distance")),
      table_entry(tables, WEBER_TABLE_JUNCTIONS, N_("Junctions of roads: name, x, y")),
      table_entry(tables, WEBER_TABLE_ROADS, N_("Roads: from, to, distance, one way")),
      table_entry(tables, WEBER_TABLE_PLACEMENT, N_("A placement to show: object, position")),
      {"encoding", 'e', 0, G_OPTION_ARG_STRING, &request->encoding,
       N_("Read text in this encoding, such as CP1251 (detected)"), N_("NAME")},
      {"column", 'c', 0, G_OPTION_ARG_STRING_ARRAY, &tables->columns,
       N_("Find a column by its heading, letter or number; may be repeated"),
       N_("TABLE.COLUMN=HEADING")},
      {"heading-row", 0, 0, G_OPTION_ARG_STRING_ARRAY, &tables->heading_rows,
       N_("The row of a table's headings, or none"), N_("TABLE=ROW")},
      {"layout", 0, 0, G_OPTION_ARG_STRING_ARRAY, &tables->layouts,
       N_("Read a table as a list or as a chart"), N_("TABLE=list|chart")},
      {"update", 'u', 0, G_OPTION_ARG_FILENAME, &request->update,
       N_("Update this site by name, keeping its scenarios and floor plan"), N_("SITE")},
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &request->output,
       N_("Write the site here (the updated one)"), N_("OUT")},
      G_OPTION_ENTRY_NULL,
  };
  return cli_parse(&syntax, entries, choices_group(tables), argc, argv);
}

static gboolean names_a_site(const char *path) {
  g_autofree char *lower = g_ascii_strdown(path, -1);
  return g_str_has_suffix(lower, ".weber") || g_str_equal(path, "-") ||
         g_str_has_prefix(path, "/dev/");
}

int weber_import_main(int argc, char **argv) {
  g_auto(Request) request = {.output = NULL};
  if (!parse(&request, &argc, &argv))
    return CLI_EXIT_USAGE;
  gboolean any = argc > 1;
  for (WeberTable table = WEBER_TABLE_NONE; table < WEBER_N_TABLES; table++)
    any |= request.tables.tables[table] != NULL;
  if (!any)
    return cli_fail_usage(_("give a workbook, or tables such as --positions T --links T"));
  const char *output = request.output ? request.output : request.update;
  if (!output || !names_a_site(output))
    return cli_fail_usage(_("say where the site goes, with -o SITE.weber"));
  request.tables.files = argv + 1;
  request.tables.text.encoding = request.encoding;

  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) base = request.update ? cli_load(request.update, NULL, &error) : NULL;
  g_autoptr(WeberSite) site = error ? NULL : cli_import(&request.tables, base, &error);
  if (!site || !cli_save(site, output, "weber", &error))
    return cli_fail(error);
  g_autofree char *summary = weber_site_summary(site);
  cli_say("%s: %s", output, summary);
  return CLI_EXIT_OK;
}
