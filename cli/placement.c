#include "placement.h"

#include "json-read.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>
#include <weber/format.h>

enum { MAX_BYTES = 128 << 20, MAX_WORDS = 2000002 };

typedef struct {
  const WeberSite *site;
  WeberInput *input;
  guint n;
  guint *placement;
  guint n_placed;
  GHashTable *names[WEBER_KIND_OBJECT + 1]; /* name → index, made when an id is first missed */
  double stated_cost;
} Reader;

typedef struct {
  char *text;
  guint line, column;
} Word;

static guint find_by_name(Reader *reader, WeberKind kind, const char *name) {
  if (!reader->names[kind]) {
    reader->names[kind] = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint item = 0; item < weber_site_count(reader->site, kind); item++) {
      void *key = (void *)weber_site_get_name(reader->site, kind, item);
      const gboolean shared = g_hash_table_contains(reader->names[kind], key);
      g_hash_table_insert(reader->names[kind], key, GUINT_TO_POINTER(shared ? 0 : item + 1));
    }
  }
  return GPOINTER_TO_UINT(g_hash_table_lookup(reader->names[kind], name)) - 1;
}

static guint find(Reader *reader, WeberKind kind, const char *text) {
  const guint item = weber_site_find(reader->site, kind, text);
  return item != WEBER_NONE ? item : find_by_name(reader, kind, text);
}

static void place(const char *object_text, const char *position_text, guint line, void *data) {
  Reader *reader = data;
  const guint object =
      object_text ? find(reader, WEBER_KIND_OBJECT, object_text) : reader->n_placed;
  const guint position = find(reader, WEBER_KIND_POSITION, position_text);
  if (object >= reader->n && object_text)
    weber_input_fail_at(reader->input, line, WEBER_ERROR_INVALID, _("the site has no object “%s”"),
                        weber_excerpt(object_text, -1).text);
  else if (object >= reader->n)
    weber_input_fail_at(reader->input, line, WEBER_ERROR_INVALID,
                        _("there are more positions here than objects in the site"));
  else if (position == WEBER_NONE)
    weber_input_fail_at(reader->input, line, WEBER_ERROR_INVALID,
                        _("the site has no position “%s”"), weber_excerpt(position_text, -1).text);
  else if (reader->placement[object] != WEBER_NONE)
    weber_input_fail_at(
        reader->input, line, WEBER_ERROR_INVALID, _("“%s” is placed twice"),
        weber_excerpt(weber_site_get_id(reader->site, WEBER_KIND_OBJECT, object), -1).text);
  else
    reader->placement[object] = position;
  reader->n_placed++;
}

/* Returns the field at `*next`, without its quotes, and moves to what ends it. */
static char *read_field(const char **next, const char *ends) {
  const char *at = *next + strspn(*next, " ");
  GString *field = g_string_new(NULL);
  if (*at == '"') {
    for (at++; *at && (*at != '"' || *++at == '"'); at++)
      g_string_append_c(field, *at);
  }
  const gsize rest = strcspn(at, ends);
  g_string_append_len(field, at, (gssize)rest);
  *next = at + rest;
  return g_strstrip(g_string_free(field, FALSE));
}

static void clear_word(void *word) { g_free(((Word *)word)->text); }

/* Spaces separate only where nothing else does, since names hold them. */
static GArray *split(const char *text) {
  const char *separator = strpbrk(text, "\t;,");
  const char ends[] = {separator ? *separator : ' ', '\n', '\r', '\0'};
  GArray *words = g_array_new(FALSE, FALSE, sizeof(Word));
  g_array_set_clear_func(words, clear_word);
  for (guint line = 1, column = 0; *text && words->len <= MAX_WORDS; text += *text != '\0') {
    const Word word = {read_field(&text, ends), line, column};
    const gboolean counts = separator || *word.text;
    if (*word.text)
      g_array_append_val(words, word);
    else
      g_free(word.text);
    line += *text == '\n' || (*text == '\r' && text[1] != '\n');
    column = *text == *ends ? column + counts : 0;
  }
  return words;
}

static gboolean comes_in_pairs(const Word *words, guint n_words) {
  for (guint i = 1; i < n_words; i++) {
    if ((words[i].line == words[i - 1].line) != (i % 2 == 1))
      return FALSE;
  }
  return n_words % 2 == 0;
}

static void read_pairs(Reader *reader, const Word *words, guint n_words) {
  const gboolean heading = n_words > 2 &&
                           find(reader, WEBER_KIND_OBJECT, words[0].text) == WEBER_NONE &&
                           find(reader, WEBER_KIND_POSITION, words[1].text) == WEBER_NONE;
  for (guint i = heading ? 2 : 0; i < n_words; i += 2)
    place(words[i].text, words[i + 1].text, words[i].line, reader);
}

static const Word *find_heading(const Word *words, guint n_words, const char *heading) {
  for (guint i = 0; i < n_words; i++) {
    if (g_ascii_strcasecmp(words[i].text, heading) == 0)
      return &words[i];
  }
  return NULL;
}

/* Reads the columns headed "object" and "position", if there are such, wherever they stand. */
static gboolean read_columns(Reader *reader, const Word *words, guint n_words) {
  const Word *objects = find_heading(words, n_words, "object");
  const Word *positions = find_heading(words, n_words, "position");
  if (!objects || !positions || objects->line != positions->line ||
      find(reader, WEBER_KIND_OBJECT, objects->text) != WEBER_NONE)
    return FALSE;
  for (const Word *word = words, *end = words + n_words; word < end;) {
    const guint line = word->line;
    const char *object = "", *position = "";
    for (; word < end && word->line == line; word++) {
      object = word->column == objects->column ? word->text : object;
      position = word->column == positions->column ? word->text : position;
    }
    if (line > objects->line)
      place(object, position, line, reader);
  }
  return TRUE;
}

/* QAPLIB's solutions circulate counted from 0 and from 1. In a permutation a 0 tells which. */
static void read_solution(Reader *reader, const Word *words) {
  gboolean from_zero = FALSE;
  for (guint i = 0; i < reader->n; i++)
    from_zero |= g_str_equal(words[i].text, "0");
  from_zero &= find(reader, WEBER_KIND_POSITION, "0") == WEBER_NONE;
  for (guint i = 0; i < reader->n; i++) {
    guint64 number = 0;
    const gboolean shifted =
        from_zero && g_ascii_string_to_unsigned(words[i].text, 10, 0, G_MAXINT, &number, NULL);
    g_autofree char *next = g_strdup_printf("%u", (guint)number + 1);
    place(NULL, shifted ? next : words[i].text, words[i].line, reader);
  }
}

static gboolean is_solution(Reader *reader, const Word *words, guint n_words) {
  return n_words == reader->n + 2 && g_ascii_strtod(words[0].text, NULL) == reader->n &&
         weber_parse_number(words[1].text, strlen(words[1].text), &reader->stated_cost) ==
             WEBER_NUMBER_FINITE;
}

static void read_words(Reader *reader, char *text, gboolean named_solution) {
  if (named_solution)
    g_strdelimit(text, "\t;,", ' ');
  g_autoptr(GArray) array = split(text);
  const Word *words = (const Word *)(void *)array->data;
  const guint n_words = array->len;
  if (n_words == 0 || read_columns(reader, words, n_words))
    return;
  const gboolean may_be_list = n_words == reader->n && n_words == 2;
  if (!named_solution && !may_be_list && comes_in_pairs(words, n_words))
    read_pairs(reader, words, n_words);
  else if (is_solution(reader, words, n_words))
    read_solution(reader, words + 2);
  else if (n_words != reader->n)
    weber_input_fail_at(reader->input, words[n_words - 1].line, WEBER_ERROR_INVALID,
                        _("the count of positions is %u, but must be %u: one for each object; or "
                          "else give an object and its position on each line"),
                        n_words, reader->n);
  else
    for (guint i = 0; i < n_words; i++)
      place(NULL, words[i].text, words[i].line, reader);
}

static gboolean read_site(Reader *reader, const char *path, GError **error) {
  g_autoptr(WeberSite) other = weber_site_load(path, "weber", error);
  for (guint object = 0; other && object < weber_site_count(other, WEBER_KIND_OBJECT); object++) {
    const guint position = weber_site_get_ref(other, WEBER_KIND_OBJECT, object, WEBER_REF_PLACED);
    if (position != WEBER_NONE)
      place(weber_site_get_id(other, WEBER_KIND_OBJECT, object),
            weber_site_get_id(other, WEBER_KIND_POSITION, position), 1, reader);
  }
  return other != NULL;
}

static char *read_all(WeberInput *input) {
  GString *text = g_string_new(NULL);
  char piece[1 << 14];
  weber_input_rewind(input);
  for (gsize size; (size = weber_input_read_bytes(input, piece, sizeof piece));) {
    if (memchr(piece, '\0', size))
      weber_input_fail(input, WEBER_ERROR_INVALID, _("this is not a text file"));
    if (weber_input_check_limit(input, 1, _("bytes of text"), (double)text->len, MAX_BYTES))
      g_string_append_len(text, piece, (gssize)size);
  }
  return g_string_free(text, FALSE);
}

static gboolean read_file(Reader *reader, const char *path, GError **error) {
  g_autoptr(WeberInput) input = weber_input_open(path, error);
  if (!input)
    return FALSE;
  reader->input = input;
  const int first = weber_input_peek(input);
  g_autofree char *text = first == '<' ? NULL : read_all(input);
  if (first == '{' || first == '[')
    cli_json_read_placement(input, text, place, reader);
  else if (text)
    read_words(reader, text, g_str_has_suffix(path, ".sln"));
  else if (!read_site(reader, path, error))
    return FALSE;
  if (reader->n_placed == 0)
    weber_input_fail(input, WEBER_ERROR_INVALID, _("the file holds no placement"));
  return weber_input_finish(input, error);
}

static gboolean read_list(Reader *reader, const char *list, GError **error) {
  g_auto(GStrv) words = g_strsplit_set(list, strchr(list, ',') ? "," : " ", -1);
  if (g_strv_length(words) != reader->n) {
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID,
                _("“%s” is no file, no scenario of the site, and no list with a position for each "
                  "object"),
                list);
    return FALSE;
  }
  for (guint object = 0; object < reader->n; object++) {
    reader->placement[object] = find(reader, WEBER_KIND_POSITION, g_strstrip(words[object]));
    if (reader->placement[object] == WEBER_NONE) {
      g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID, _("the site has no position “%s”"),
                  words[object]);
      return FALSE;
    }
  }
  return TRUE;
}

static guint find_scenario(const WeberSite *site, const char *text) {
  guint scenario = weber_site_find(site, WEBER_KIND_SCENARIO, text);
  for (guint i = 0; scenario == WEBER_NONE && i < weber_site_count(site, WEBER_KIND_SCENARIO);
       i++) {
    if (g_str_equal(weber_site_get_name(site, WEBER_KIND_SCENARIO, i), text))
      scenario = i;
  }
  return scenario;
}

guint *cli_read_placement(const WeberSite *site, const char *source, double *stated_cost,
                          GError **error) {
  if (stated_cost)
    *stated_cost = NAN;
  const char *path = g_str_equal(source, "-") ? "/dev/stdin" : source;
  const gboolean is_file = g_file_test(path, G_FILE_TEST_EXISTS);
  const guint scenario = find_scenario(site, source);
  if (scenario != WEBER_NONE)
    return weber_site_get_placement(site, scenario, NULL);
  const guint n = weber_site_count(site, WEBER_KIND_OBJECT);
  g_autofree guint *placement = g_new(guint, n + 1);
  for (guint object = 0; object < n; object++)
    placement[object] = WEBER_NONE;
  Reader reader = {.site = site, .n = n, .placement = placement, .stated_cost = NAN};
  const gboolean read =
      is_file ? read_file(&reader, path, error) : read_list(&reader, source, error);
  for (gsize kind = 0; kind < G_N_ELEMENTS(reader.names); kind++)
    g_clear_pointer(&reader.names[kind], g_hash_table_unref);
  if (stated_cost)
    *stated_cost = reader.stated_cost;
  return read ? g_steal_pointer(&placement) : NULL;
}

guint *cli_read_start(const WeberSite *site, const char *source, GError **error) {
  g_autofree guint *placement = cli_read_placement(site, source, NULL, error);
  for (guint object = 0; placement && object < weber_site_count(site, WEBER_KIND_OBJECT);
       object++) {
    if (placement[object] == WEBER_NONE) {
      g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID,
                  _("%s: a start must place every object, and “%s” has no position"), source,
                  weber_excerpt(weber_site_get_name(site, WEBER_KIND_OBJECT, object), -1).text);
      return NULL;
    }
  }
  return g_steal_pointer(&placement);
}
