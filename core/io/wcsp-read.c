/* toulbar2's wcsp: a header (name, variables, largest domain, functions, top), the domain sizes,
 * then each function as its arity, variables, default cost, tuple count and tuples. A variable is
 * an object and a value a position. A negative arity also shares the table; a count of -k reuses
 * the kth shared one. */
#include "io/matrix.h"

#include "base/site-limits.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* A cost in a table. Both members are doubles so that a list of entries has no padding to hash. */
typedef struct {
  double cell;
  double cost;
} Entry;

typedef struct {
  guint arity;
  guint link;    /* that holds a table of arity 2 */
  double *costs; /* of a lower arity */
} Shared;

typedef struct {
  WeberInput *input;
  WeberSite *site;
  guint n, m;
  double top, offset, scale;
  guint *domains;
  double *costs;       /* n×m */
  GArray *entries;     /* of the function at hand; the first holds its default cost */
  GArray *shared;      /* of Shared */
  GHashTable *sparse;  /* a short list of entries → the link that holds its table */
  double cells[3];     /* in the tables of each arity so far */
  gboolean impossible; /* a constant is forbidden */
} Reader;

static gboolean next_is_number(WeberInput *input, double *value) {
  gsize length = 0;
  const char *word = weber_input_read_word(input, &length);
  return word && weber_parse_number(word, length, value) == WEBER_NUMBER_FINITE;
}

gboolean weber_wcsp_header_follows(WeberInput *input) {
  double header[5] = {0};
  const gboolean named = !next_is_number(input, &header[0]);
  for (gsize i = 1; i < G_N_ELEMENTS(header); i++) {
    if (!next_is_number(input, &header[i]))
      return FALSE;
  }
  /* Without a name that is a word, the domains must bear the header out. */
  double largest = 0;
  for (guint i = 0; !named && i < MIN(header[1], WEBER_MAX_OBJECTS); i++) {
    double domain = 0;
    if (!next_is_number(input, &domain) || domain < 1)
      return FALSE;
    largest = MAX(largest, domain);
  }
  return named || (largest > 0 && largest == header[2]);
}

static void read_name(Reader *reader) {
  gsize length = 0;
  const char *word = weber_input_read_word(reader->input, &length);
  g_autofree char *name = g_utf8_make_valid(word ? word : "", (gssize)length);
  const char *scale_text = strstr(name, WEBER_WCSP_SCALE);
  if (!g_str_has_prefix(name, WEBER_WCSP_OFFSET) || !scale_text) {
    weber_site_set_text(reader->site, WEBER_TEXT_TITLE, name);
    return;
  }
  reader->offset = g_ascii_strtod(name + strlen(WEBER_WCSP_OFFSET), NULL);
  reader->scale = g_ascii_strtod(scale_text + strlen(WEBER_WCSP_SCALE), NULL);
  if (!isfinite(reader->offset) || !isfinite(reader->scale) || reader->scale < 1)
    weber_input_fail(reader->input, WEBER_ERROR_INVALID,
                     _("the offset or the scale in the name is out of range"));
}

static void read_domains(Reader *reader) {
  reader->domains = g_new(guint, reader->n);
  for (guint object = 0; object < reader->n && weber_input_ok(reader->input); object++) {
    if (weber_input_peek(reader->input) == '-')
      weber_input_fail(reader->input, WEBER_ERROR_UNSUPPORTED,
                       _("interval domains are not supported"));
    reader->domains[object] = weber_matrix_read_size(reader->input, WEBER_KIND_POSITION);
    reader->m = MAX(reader->m, reader->domains[object]);
  }
}

static double read_cost(Reader *reader) {
  const double cost = weber_input_read_number(reader->input);
  return cost >= reader->top ? INFINITY : cost;
}

static void read_tuples(Reader *reader, const guint *scope, guint arity, gint64 count) {
  for (gint64 tuple = 0; tuple < count && weber_input_ok(reader->input); tuple++) {
    Entry entry = {0};
    for (guint i = 0; i < arity; i++)
      entry.cell =
          entry.cell * reader->m + (double)weber_input_read_whole(reader->input, _("a value"), 0,
                                                                  reader->domains[scope[i]] - 1);
    entry.cost = read_cost(reader);
    g_array_append_val(reader->entries, entry);
  }
}

static gsize count_cells(const Reader *reader, guint arity) {
  return arity == 0 ? 1 : arity == 1 ? reader->m : (gsize)reader->m * reader->m;
}

/* A few words can ask for a whole table, so their sum is limited. */
static gboolean charge_table(Reader *reader, guint arity) {
  reader->cells[arity] += (double)count_cells(reader, arity);
  return weber_input_check_limit(reader->input, weber_input_get_line(reader->input),
                                 _("table entries"), reader->cells[arity], WEBER_MAX_CELLS);
}

static double *expand_entries(const Reader *reader, guint arity, double scale) {
  const Entry *entries = &g_array_index(reader->entries, Entry, 0);
  const gsize cells = count_cells(reader, arity);
  double *table = g_new(double, cells);
  const double fallback = entries[0].cost / scale;
  for (gsize cell = 0; cell < cells; cell++)
    table[cell] = fallback;
  for (guint i = 1; i < reader->entries->len; i++)
    table[(gsize)entries[i].cell] = entries[i].cost / scale;
  return table;
}

/* Files repeat small functions by the thousand, and each would fill m×m cells. */
static void set_link_table(Reader *reader, guint link) {
  g_autoptr(GBytes) key = NULL;
  void *source = NULL;
  if (reader->entries->len <= 4 * reader->m)
    key = g_bytes_new(reader->entries->data, reader->entries->len * sizeof(Entry));
  if (key && g_hash_table_lookup_extended(reader->sparse, key, NULL, &source)) {
    weber_site_share_table(reader->site, link, GPOINTER_TO_UINT(source));
    return;
  }
  if (!charge_table(reader, 2))
    return;
  g_autofree double *table = expand_entries(reader, 2, reader->scale);
  weber_site_set_values(reader->site, WEBER_KIND_LINK, link, table, count_cells(reader, 2));
  if (key)
    g_hash_table_insert(reader->sparse, g_steal_pointer(&key), GUINT_TO_POINTER(link));
}

static void add_cost(Reader *reader, double *sum, double cost) {
  if (isfinite(*sum) && isfinite(cost) && !isfinite(*sum + cost))
    weber_input_fail(reader->input, WEBER_ERROR_INVALID, _("the sum of the costs overflows"));
  else
    *sum += cost;
}

/* Adds the function at hand, or the one that it reuses, and returns it in a form to share. */
static Shared add_function(Reader *reader, const guint *scope, guint arity, const Shared *reused) {
  Shared table = {.arity = arity};
  if (arity == 2) {
    table.link = weber_matrix_add_link(reader->input, reader->site, scope[0], scope[1], 0);
    if (table.link != WEBER_NONE && reused)
      weber_site_share_table(reader->site, table.link, reused->link);
    else if (table.link != WEBER_NONE)
      set_link_table(reader, table.link);
    return table;
  }
  if (!charge_table(reader, arity))
    return table;
  table.costs = reused ? g_memdup2(reused->costs, count_cells(reader, arity) * sizeof(double))
                       : expand_entries(reader, arity, 1);
  if (arity == 0 && isinf(table.costs[0]))
    reader->impossible = TRUE;
  else if (arity == 0)
    add_cost(reader, &reader->offset, table.costs[0]);
  for (guint u = 0; arity == 1 && u < reader->m; u++)
    add_cost(reader, &reader->costs[(gsize)scope[0] * reader->m + u], table.costs[u]);
  return table;
}

static void refuse_keyword(WeberInput *input) {
  const int next = weber_input_peek(input);
  if (next < 0 || !(g_ascii_isalpha(next) || strchr("<=>", next)))
    return;
  gsize length = 0;
  const char *word = weber_input_read_word(input, &length);
  if (word)
    weber_input_fail(input, WEBER_ERROR_UNSUPPORTED,
                     _("keyword functions such as “%s” are not supported; only tables are"),
                     weber_excerpt(word, (gssize)length).text);
}

static void read_function(Reader *reader) {
  WeberInput *input = reader->input;
  const gint64 signed_arity = weber_input_read_whole(input, _("an arity"), -G_MAXINT, G_MAXINT);
  const guint arity = (guint)ABS(signed_arity);
  if (arity > 2) {
    weber_input_fail(input, WEBER_ERROR_UNSUPPORTED,
                     _("a function of arity %u is not supported: a link joins only two objects"),
                     arity);
    return;
  }
  guint scope[2] = {0};
  for (guint i = 0; i < arity; i++)
    scope[i] = (guint)weber_input_read_whole(input, _("a variable"), 0, reader->n - 1);
  g_array_set_size(reader->entries, 1);
  g_array_index(reader->entries, Entry, 0) = (Entry){0, read_cost(reader)};
  refuse_keyword(input);
  const gint64 count = weber_input_read_whole(input, _("a tuple count"),
                                              -(gint64)reader->shared->len, WEBER_MAX_CELLS / 2);
  const Shared *reused = count < 0 ? &g_array_index(reader->shared, Shared, -count - 1) : NULL;
  if (reused && reused->arity != arity)
    weber_input_fail(input, WEBER_ERROR_INVALID, _("the shared table has arity %u, not %u"),
                     reused->arity, arity);
  read_tuples(reader, scope, arity, count);
  if (!weber_input_ok(input))
    return;
  const Shared table = add_function(reader, scope, arity, reused);
  if (signed_arity < 0)
    g_array_append_val(reader->shared, table);
  else
    g_free(table.costs);
}

static void set_costs(const Reader *reader) {
  for (guint object = 0; object < reader->n; object++) {
    double *row = reader->costs + (gsize)object * reader->m;
    for (guint u = 0; u < reader->m; u++) {
      const gboolean allowed = u < reader->domains[object] && !reader->impossible;
      row[u] = allowed ? row[u] / reader->scale : INFINITY;
    }
    weber_site_set_values(reader->site, WEBER_KIND_OBJECT, object, row, reader->m);
  }
  weber_site_set_fixed_cost(reader->site, reader->offset / reader->scale);
}

static void read_functions(Reader *reader, gint64 count) {
  reader->costs = g_new0(double, (gsize)reader->n * reader->m);
  for (gint64 i = 0; i < count && weber_input_ok(reader->input); i++)
    read_function(reader);
  if (weber_input_peek(reader->input) >= 0)
    weber_input_fail(reader->input, WEBER_ERROR_INVALID,
                     _("the file goes on after the last function that its header counts"));
  if (weber_input_ok(reader->input))
    set_costs(reader);
}

static void clear_shared(void *shared) { g_free(((Shared *)shared)->costs); }

void weber_read_wcsp(WeberInput *input, WeberSite *site) {
  g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
  g_autoptr(GArray) shared = g_array_new(FALSE, FALSE, sizeof(Shared));
  g_autoptr(GHashTable) sparse =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  g_array_set_clear_func(shared, clear_shared);
  Reader reader = {input, site, .scale = 1, .entries = entries, .shared = shared, .sparse = sparse};
  read_name(&reader);
  reader.n = weber_matrix_read_size(input, WEBER_KIND_OBJECT);
  weber_input_read_number(input); /* the largest domain, which the domains themselves say better */
  const double count = weber_input_read_number(input);
  if (count < 0 || count != trunc(count))
    weber_input_fail(input, WEBER_ERROR_INVALID,
                     _("the number of functions must be a whole number from 0 up"));
  weber_input_check_limit(input, weber_input_get_line(input), _("functions"), count,
                          WEBER_MAX_LINKS + WEBER_MAX_OBJECTS);
  reader.top = weber_input_read_number(input);
  read_domains(&reader);
  if (weber_matrix_add_items(input, site, reader.n, reader.m, 0))
    read_functions(&reader, (gint64)count);
  g_free(reader.domains);
  g_free(reader.costs);
}
