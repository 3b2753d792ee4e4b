/* Reading a plan's file. Lists of values multiply out as they are read. */
#include "base/numbers.h"
#include "experiment/plan.h"
#include "experiment/rows.h"
#include "io/quantity.h"
#include "io/xml.h"

#include <glib/gi18n-lib.h>
#include <glob.h>
#include <math.h>
#include <string.h>

enum { MAX_THREADS = 4096, MAX_VARIANTS = 10000, MAX_NAME_BYTES = 500 };

/* One choice from each list so far, as " name=value name=value". */
typedef struct {
  char *all;
  char *varied; /* only from the lists with several values */
} Choice;

typedef struct {
  WeberInput *input;
  WeberPlan *plan;
  char *folder;
  WeberPlanSolver common; /* the root's limits and seeds */
  WeberPlanSolver solver; /* the element at hand */
  GArray *choices;
  GHashTable *instance_names, *solver_names;
  GHashTable *known; /* a file's full path → its best known cost */
  double runs_per_instance;
} Reader;

static gboolean check_limit(const Reader *reader, WeberXml *xml, const char *what, double count,
                            double limit) {
  return weber_input_check_limit(reader->input, weber_xml_get_line(xml), what, count, limit) &&
         weber_input_ok(reader->input);
}

static GStrv split_list(const char *list) {
  GStrv words = g_strsplit_set(list, " \t\r\n", -1);
  guint kept = 0;
  for (guint i = 0; words[i]; i++) {
    if (*words[i])
      words[kept++] = words[i];
    else
      g_free(words[i]);
  }
  words[kept] = NULL;
  return words;
}

static void clear_choice(void *data) {
  g_free(((Choice *)data)->all);
  g_free(((Choice *)data)->varied);
}

static void reset_choices(Reader *reader) {
  const Choice empty = {g_strdup(""), g_strdup("")};
  g_array_set_size(reader->choices, 0);
  g_array_append_val(reader->choices, empty);
}

static void multiply(Reader *reader, WeberXml *xml, const char *name, const char *list) {
  g_auto(GStrv) values = split_list(list);
  const guint n_values = g_strv_length(values);
  const guint n_before = reader->choices->len;
  if (n_values == 0 || strchr(list, '=') || strpbrk(name, " =") || !*name)
    weber_xml_fail(xml, _("“%s” needs one value, or several between spaces"),
                   weber_excerpt(name, -1).text);
  if (!check_limit(reader, xml, _("combinations"), (double)n_before * n_values, MAX_VARIANTS))
    return;
  for (guint i = 0; i < n_before * n_values; i++) {
    const Choice before = g_array_index(reader->choices, Choice, i / n_values);
    const char *value = values[i % n_values];
    const gsize length = strlen(before.all) + strlen(name) + strlen(value);
    if (!check_limit(reader, xml, _("bytes of text"), (double)length, MAX_NAME_BYTES))
      return;
    const Choice choice = {
        g_strconcat(before.all, " ", name, "=", value, NULL),
        g_strconcat(before.varied, n_values > 1 ? " " : NULL, name, "=", value, NULL)};
    g_array_append_val(reader->choices, choice);
  }
  g_array_remove_range(reader->choices, 0, n_before);
}

static const char *get_name(const Reader *reader, WeberXml *xml, const char *attribute) {
  const char *name = weber_xml_get(xml, attribute);
  if (name)
    check_limit(reader, xml, _("bytes of text"), (double)strlen(name), MAX_NAME_BYTES);
  return name && *name ? name : NULL;
}

static guint64 get_whole(WeberXml *xml, const char *name, guint64 least, guint64 most,
                         guint64 value) {
  const char *text = weber_xml_get(xml, name);
  g_autofree char *digits = text ? g_strstrip(g_strdup(text)) : NULL;
  if (text && !g_ascii_string_to_unsigned(digits, 10, least, most, &value, NULL))
    weber_xml_fail(xml, _("%s must be a whole number from %s to %s, not %s"), name,
                   weber_exact_text((double)least).text, weber_exact_text((double)most).text,
                   weber_excerpt(text, -1).text);
  return value;
}

static void get_seconds(WeberXml *xml, const char *name, double *seconds) {
  const char *text = weber_xml_get(xml, name);
  if (text && !weber_parse_seconds(text, seconds))
    weber_xml_fail(xml, _("%s takes %s, not “%s”"), name,
                   _("a positive time such as 2.5, 90s, 5m or inf"), weber_excerpt(text, -1).text);
}

static int compare_seeds(const void *one, const void *other) {
  const guint64 a = *(const guint64 *)one, b = *(const guint64 *)other;
  return (a > b) - (a < b);
}

static gboolean add_seeds(const Reader *reader, WeberXml *xml, GArray *seeds, const char *range) {
  g_auto(GStrv) ends = g_strsplit(range, "-", 2);
  guint64 first = 0, last = 0;
  if (!g_ascii_string_to_unsigned(ends[0], 10, 0, G_MAXUINT64, &first, NULL) ||
      !g_ascii_string_to_unsigned(ends[ends[1] != NULL], 10, first, G_MAXUINT64, &last, NULL))
    return weber_xml_fail(xml, _("“%s” is neither a seed nor a range of seeds such as 1-10"),
                          weber_excerpt(range, -1).text);
  if (!check_limit(reader, xml, _("runs"), (double)(last - first) + seeds->len + 1, WEBER_MAX_JOBS))
    return FALSE;
  for (guint64 i = 0; i <= last - first; i++)
    g_array_append_vals(seeds, &(guint64){first + i}, 1);
  return TRUE;
}

static GArray *read_seeds(const Reader *reader, WeberXml *xml, const char *list) {
  GArray *seeds = g_array_new(FALSE, FALSE, sizeof(guint64));
  g_auto(GStrv) ranges = split_list(list);
  for (char **range = ranges; *range && add_seeds(reader, xml, seeds, *range);)
    range++;
  if (seeds->len == 0)
    weber_xml_fail(xml, _("“%s” needs one value, or several between spaces"), "seeds");
  g_array_sort(seeds, compare_seeds);
  for (guint i = 1; i < seeds->len && weber_input_ok(reader->input); i++) {
    if (g_array_index(seeds, guint64, i) == g_array_index(seeds, guint64, i - 1))
      weber_xml_fail(xml, _("a seed is listed twice"));
  }
  return seeds;
}

static void read_limits(WeberXml *xml, WeberPlanLimits *limits) {
  get_seconds(xml, "time-limit", &limits->seconds);
  get_seconds(xml, "grace", &limits->grace);
  limits->threads = (guint)get_whole(xml, "threads", 1, MAX_THREADS, limits->threads);
  const char *memory = weber_xml_get(xml, "memory-limit");
  if (memory && !weber_parse_bytes(memory, &limits->bytes))
    weber_xml_fail(xml, _("%s takes %s, not “%s”"), "memory-limit", _("a size such as 512M or 2G"),
                   weber_excerpt(memory, -1).text);
}

static void start_experiment(WeberXml *xml, void *data) {
  Reader *reader = data;
  weber_xml_check_version(xml);
  read_limits(xml, &reader->common.limits);
  const char *seeds = weber_xml_get(xml, "seeds");
  reader->common.seeds = read_seeds(reader, xml, seeds ? seeds : "1");
}

static gboolean has_room(const Reader *reader, WeberXml *xml, double more_instances) {
  const double n_instances = reader->plan->instances->len + more_instances;
  return check_limit(reader, xml, _("runs"),
                     MAX(n_instances, 1) * MAX(reader->runs_per_instance, 1), WEBER_MAX_JOBS);
}

static void end_experiment(WeberXml *xml, void *data) {
  const WeberPlan *plan = ((Reader *)data)->plan;
  if (plan->instances->len == 0)
    weber_xml_fail(xml, _("the plan has no instances; add <files> or <generate>"));
  else if (plan->solvers->len == 0)
    weber_xml_fail(xml, _("the plan has no <solver>"));
}

/* Takes over the texts of `given`. */
static void add_instance(Reader *reader, WeberXml *xml, WeberPlanInstance given) {
  weber_rows_flatten(given.name);
  weber_rows_flatten(given.series);
  given.line = weber_xml_get_line(xml);
  g_ptr_array_add(reader->plan->instances, g_memdup2(&given, sizeof given));
  if (!g_hash_table_add(reader->instance_names, given.name))
    weber_xml_fail(xml, _("the instance “%s” is in the plan twice"),
                   weber_excerpt(given.name, -1).text);
}

static void start_generate(WeberXml *xml, void *data) {
  static const char *const settings[] = {"objects", "positions", "k",    "density",
                                         "links",   "balance",   "slack"};
  Reader *reader = data;
  const char *family = get_name(reader, xml, "family");
  const char *name = get_name(reader, xml, "name");
  const guint64 count = get_whole(xml, "count", 1, WEBER_MAX_JOBS, 1);
  const guint64 first_seed = get_whole(xml, "first-seed", 0, G_MAXUINT32, 1);
  if (!family)
    weber_xml_fail(xml, _("<%s> needs the attribute “%s”"), "generate", "family");
  reset_choices(reader);
  for (gsize i = 0; i < G_N_ELEMENTS(settings); i++) {
    if (weber_xml_get(xml, settings[i]))
      multiply(reader, xml, settings[i], weber_xml_get(xml, settings[i]));
  }
  if (!has_room(reader, xml, (double)count * reader->choices->len))
    return;
  for (guint64 i = 0; i < count * reader->choices->len && weber_input_ok(reader->input); i++) {
    const char *chosen = g_array_index(reader->choices, Choice, i / count).all;
    WeberPlanInstance instance = {.series = g_strconcat(name ? name : family, chosen, NULL),
                                  .source = g_strdup(family),
                                  .settings = g_strdup(chosen),
                                  .seed = first_seed + i % count,
                                  .best = NAN};
    instance.name = g_strdup_printf("%s seed=%" G_GUINT64_FORMAT, instance.series, instance.seed);
    add_instance(reader, xml, instance);
  }
}

static char *resolve(const char *folder, const char *path) {
  return g_path_is_absolute(path) ? g_strdup(path) : g_build_filename(folder, path, NULL);
}

typedef struct {
  GHashTable *known;
  const char *folder;
} Reference;

static void on_reference_row(WeberRows *rows, const char *const *fields, void *data) {
  const Reference *reference = data;
  g_autofree char *path = resolve(reference->folder, fields[0]);
  const double cost = weber_rows_number(rows, fields[1]);
  g_hash_table_insert(reference->known, g_canonicalize_filename(path, NULL),
                      g_memdup2(&cost, sizeof cost));
}

static void read_reference(Reader *reader, WeberXml *xml, const char *given) {
  static const char *const columns[] = {"file", "cost", NULL};
  g_autofree char *path = resolve(reader->folder, given);
  g_autofree char *folder = g_path_get_dirname(path);
  Reference reference = {reader->known, folder};
  g_autoptr(GError) error = NULL;
  if (!weber_rows_read(path, columns, TRUE, on_reference_row, &reference, &error))
    weber_xml_fail(xml, "%s", error->message);
}

/* The plan's folder is no pattern, whatever its name holds. */
static char *pattern_of(const char *folder, const char *path) {
  g_autoptr(GString) escaped = g_string_new(NULL);
  for (const char *at = folder; *at; at++)
    g_string_append_printf(escaped, "%s%c", strchr("*?[\\", *at) ? "\\" : "", *at);
  return resolve(escaped->str, path);
}

static int compare_paths(const void *one, const void *other) {
  return strverscmp(*(char *const *)one, *(char *const *)other);
}

/* Returns the files that match, in an order that no locale changes. */
static GPtrArray *find_files(const char *folder, const char *path) {
  GPtrArray *files = g_ptr_array_new_with_free_func(g_free);
  g_autofree char *literal = resolve(folder, path);
  if (g_file_test(literal, G_FILE_TEST_IS_REGULAR)) {
    g_ptr_array_add(files, g_steal_pointer(&literal));
    return files;
  }
  g_autofree char *pattern = pattern_of(folder, path);
  glob_t found = {0};
  glob(pattern, GLOB_NOSORT, NULL, &found);
  for (gsize i = 0; i < found.gl_pathc; i++) {
    if (g_file_test(found.gl_pathv[i], G_FILE_TEST_IS_REGULAR))
      g_ptr_array_add(files, g_strdup(found.gl_pathv[i]));
  }
  globfree(&found);
  g_ptr_array_sort(files, compare_paths);
  return files;
}

/* A file is named as the plan sees it, so that an experiment resumes from any working folder. */
static char *name_file(const Reader *reader, const char *file, const char *pattern) {
  const char *name = g_path_is_absolute(pattern) ? file : file + strlen(reader->folder);
  return g_utf8_make_valid(name + (name != file && *name == '/'), -1);
}

static void start_files(WeberXml *xml, void *data) {
  Reader *reader = data;
  const char *path = weber_xml_require(xml, "path");
  const char *series = get_name(reader, xml, "series");
  const char *format = get_name(reader, xml, "format");
  double best = NAN;
  weber_xml_get_number(xml, "best", &best);
  if (weber_xml_get(xml, "reference"))
    read_reference(reader, xml, weber_xml_get(xml, "reference"));
  if (!weber_input_ok(reader->input))
    return;
  g_autoptr(GPtrArray) files = find_files(reader->folder, path);
  if (files->len == 0)
    weber_xml_fail(xml, _("no file matches “%s”; paths count from the plan's folder"),
                   weber_excerpt(path, -1).text);
  if (files->len > 1 && !isnan(best))
    weber_xml_fail(xml, _("“best” is for one file; give several their costs with “reference”"));
  for (guint i = 0; i < files->len && has_room(reader, xml, 1); i++) {
    WeberPlanInstance instance = {.name = name_file(reader, files->pdata[i], path),
                                  .source = g_canonicalize_filename(files->pdata[i], NULL),
                                  .format = g_strdup(format)};
    const double *known = g_hash_table_lookup(reader->known, instance.source);
    instance.best = fmin(best, known ? *known : NAN);
    instance.series = g_strdup(series ? series : instance.name);
    add_instance(reader, xml, instance);
  }
}

static void clear_solver(WeberPlanSolver *solver) {
  g_clear_pointer(&solver->name, g_free);
  g_clear_pointer(&solver->id, g_free);
  g_clear_pointer(&solver->seeds, g_array_unref);
}

static void start_solver(WeberXml *xml, void *data) {
  Reader *reader = data;
  WeberPlanSolver *solver = &reader->solver;
  const char *seeds = weber_xml_get(xml, "seeds");
  clear_solver(solver);
  solver->id = g_strdup(get_name(reader, xml, "id"));
  solver->name = g_strdup(get_name(reader, xml, "name"));
  solver->line = weber_xml_get_line(xml);
  solver->limits = reader->common.limits;
  solver->seeds = seeds ? read_seeds(reader, xml, seeds) : g_array_ref(reader->common.seeds);
  if (!solver->id)
    weber_xml_fail(xml, _("<%s> needs the attribute “%s”"), "solver", "id");
  read_limits(xml, &solver->limits);
  reset_choices(reader);
}

static void start_param(WeberXml *xml, void *data) {
  const char *name = weber_xml_require(xml, "name");
  const char *values = weber_xml_require(xml, "value");
  if (name && values)
    multiply(data, xml, name, values);
}

static void end_solver(WeberXml *xml, void *data) {
  Reader *reader = data;
  const WeberPlanSolver *given = &reader->solver;
  reader->runs_per_instance += (double)reader->choices->len * given->seeds->len;
  for (guint i = 0; i < reader->choices->len && has_room(reader, xml, 0); i++) {
    const Choice *choice = &g_array_index(reader->choices, Choice, i);
    WeberPlanSolver *solver = g_memdup2(given, sizeof *given);
    solver->name = g_strconcat(given->name ? given->name : given->id, choice->varied, NULL);
    solver->id = g_strdup(given->id);
    solver->params = g_strdup(choice->all + (*choice->all == ' '));
    g_array_ref(solver->seeds);
    weber_rows_flatten(solver->name);
    g_ptr_array_add(reader->plan->solvers, solver);
    if (!g_hash_table_add(reader->solver_names, solver->name))
      weber_input_fail_at(reader->input, solver->line, WEBER_ERROR_INVALID,
                          _("two solvers are called “%s”; give one of them a name"),
                          weber_excerpt(solver->name, -1).text);
  }
}

static void skip_text(WeberXml *xml, const char *piece, gsize length, void *data) {}

static const WeberXmlElement elements[] = {
    {NULL, "experiment", start_experiment, NULL, end_experiment, TRUE},
    {"experiment", "title", NULL, skip_text, NULL, TRUE},
    {"experiment", "notes", NULL, skip_text, NULL, TRUE},
    {"experiment", "files", start_files, NULL, NULL, FALSE},
    {"experiment", "generate", start_generate, NULL, NULL, FALSE},
    {"experiment", "solver", start_solver, NULL, end_solver, FALSE},
    {"solver", "param", start_param, NULL, NULL, FALSE},
};

WeberPlan *weber_plan_read(const char *path, GError **error) {
  g_autoptr(WeberInput) input = weber_input_open(path, error);
  if (!input)
    return NULL;
  g_autoptr(WeberPlan) plan = weber_plan_new(path);
  g_autofree char *given_folder = g_path_get_dirname(path);
  g_autofree char *folder = realpath(given_folder, NULL);
  g_autoptr(GArray) choices = g_array_new(FALSE, FALSE, sizeof(Choice));
  g_autoptr(GHashTable) instance_names = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) solver_names = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_array_set_clear_func(choices, clear_choice);
  Reader reader = {input,
                   plan,
                   folder ? folder : given_folder,
                   .common.limits.threads = 1,
                   .choices = choices,
                   .instance_names = instance_names,
                   .solver_names = solver_names,
                   .known = known};
  weber_xml_read(input, elements, G_N_ELEMENTS(elements), &reader);
  clear_solver(&reader.common);
  clear_solver(&reader.solver);
  return weber_input_finish(input, error) ? g_steal_pointer(&plan) : NULL;
}
