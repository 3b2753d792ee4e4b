#include "sheets/workbook.h"

#include "sheets/sheet-limits.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define ESCAPE_LENGTH 7
#define MAX_STYLES 65536U
#define MAX_PATH_BYTES 1024

void weber_rich_text_mark(WeberRichText *rich, const char *element, gboolean opens) {
  if (g_str_equal(element, "t") || g_str_equal(element, "v"))
    rich->in_text = opens;
  else if (g_str_equal(element, "rPh"))
    rich->in_hint = opens;
}

void weber_rich_text_append(WeberRichText *rich, const char *text, gsize length) {
  if (rich->in_text && !rich->in_hint && rich->text->len <= WEBER_MAX_CELL_BYTES)
    g_string_append_len(rich->text, text, (gssize)length);
}

gboolean weber_is_xlsx_escape(const char *text) {
  if (text[0] != '_' || text[1] != 'x')
    return FALSE;
  for (int i = 2; i < ESCAPE_LENGTH - 1; i++)
    if (!g_ascii_isxdigit(text[i]))
      return FALSE;
  return text[ESCAPE_LENGTH - 1] == '_';
}

void weber_rich_text_unescape(WeberRichText *rich) {
  char *out = rich->text->len <= WEBER_MAX_CELL_BYTES ? strstr(rich->text->str, "_x") : NULL;
  if (!out)
    return;
  for (const char *at = out; *at;) {
    const gunichar c = weber_is_xlsx_escape(at) ? (gunichar)g_ascii_strtoull(at + 2, NULL, 16) : 0;
    if (c && g_unichar_validate(c)) {
      out += g_unichar_to_utf8(c, out);
      at += ESCAPE_LENGTH;
    } else {
      *out++ = *at++;
    }
  }
  g_string_truncate(rich->text, (gsize)(out - rich->text->str));
}

/* What one part refers to. */
typedef struct {
  char *folder;
  GHashTable *sheets; /* from an id to a part, which is "" for a sheet without cells */
  char *workbook;
  char *strings;
  char *styles;
} Relations;

static void clear_relations(Relations *relations) {
  g_free(relations->folder);
  g_clear_pointer(&relations->sheets, g_hash_table_unref);
  g_free(relations->workbook);
  g_free(relations->strings);
  g_free(relations->styles);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Relations, clear_relations)

static void start_relation(const char *name, const char **attributes, void *data, GError **error) {
  Relations *relations = data;
  const char *type = weber_part_attribute(attributes, "Type");
  const char *target = weber_part_attribute(attributes, "Target");
  const char *id = weber_part_attribute(attributes, "Id");
  if (!*target || strlen(target) + strlen(id) > MAX_PATH_BYTES ||
      g_hash_table_size(relations->sheets) > WEBER_MAX_WORKBOOK_PARTS)
    return;
  g_autofree char *path = g_canonicalize_filename(target, relations->folder);
  const char *part = path + strspn(path, "/");
  char **single = g_str_has_suffix(type, "/officeDocument")  ? &relations->workbook
                  : g_str_has_suffix(type, "/sharedStrings") ? &relations->strings
                  : g_str_has_suffix(type, "/styles")        ? &relations->styles
                                                             : NULL;
  if (single && !*single)
    *single = g_strdup(part);
  else
    g_hash_table_insert(relations->sheets, g_strdup(id),
                        g_strdup(g_str_has_suffix(type, "/worksheet") ? part : ""));
}

/* `owner` is a part, or "" for the package itself. */
static gboolean read_relations(WeberPackage *package, const char *owner, Relations *relations,
                               GError **error) {
  static const WeberPartHandler handler = {.start = start_relation};
  const char *slash = strrchr(owner, '/');
  const int length = slash ? (int)(slash + 1 - owner) : 0;
  g_autofree char *part = g_strdup_printf("%.*s_rels/%s.rels", length, owner, owner + length);
  relations->folder = g_strdup_printf("/%.*s", length, owner);
  relations->sheets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  return weber_package_read(package, part, &handler, relations, error);
}

typedef struct {
  WeberWorkbook *book;
  const Relations *relations;
  GHashTable *formats; /* from a format's id to its WeberCellStyle */
  gboolean in_cell_styles;
  WeberRichText rich;
} Opening;

static void start_sheet_list(const char *name, const char **attributes, void *data,
                             GError **error) {
  const Opening *opening = data;
  WeberWorkbook *book = opening->book;
  if (g_str_equal(name, "calcPr"))
    book->uncalculated = g_str_equal(weber_part_attribute(attributes, "fullCalcOnLoad"), "1");
  if (!g_str_equal(name, "sheet") || book->sheets->len > WEBER_MAX_SHEETS)
    return;
  const char *part =
      g_hash_table_lookup(opening->relations->sheets, weber_part_attribute(attributes, "id"));
  const char *title = weber_part_attribute(attributes, "name");
  if (!part || strlen(title) > MAX_PATH_BYTES) {
    weber_package_fail(&book->package, _("a sheet is missing"), error);
  } else if (*part) {
    const char *state = weber_part_attribute(attributes, "state");
    const WeberWorksheet sheet = {g_strdup(title), g_strdup(part),
                                  g_str_has_suffix(state, "idden")};
    g_array_append_val(book->sheets, sheet);
  }
}

static WeberCellStyle style_of_code(const char *code) {
  const gsize zeros = strspn(code, "0");
  WeberCellStyle style = {FALSE, code[zeros] || zeros > 15 ? 0 : (guint8)zeros};
  for (const char *at = code; at && *at; at = at ? at + 1 : NULL) {
    if (*at == '"' || *at == '[')
      at = strchr(at + 1, *at == '"' ? '"' : ']');
    else if (strchr("\\_*", *at) && at[1])
      at++;
    else if (strchr("0#", *at) && !style.date)
      break;
    else
      style.date |= strchr("dmyhsDMYHS", *at) != NULL;
  }
  return style;
}

static gboolean is_built_in_date(guint64 id) {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
         (id >= 50 && id <= 58);
}

static void start_style(const char *name, const char **attributes, void *data, GError **error) {
  Opening *opening = data;
  const guint id = (guint)g_ascii_strtoull(weber_part_attribute(attributes, "numFmtId"), NULL, 10);
  if (g_str_equal(name, "cellXfs")) {
    opening->in_cell_styles = TRUE;
  } else if (g_str_equal(name, "numFmt") && g_hash_table_size(opening->formats) < MAX_STYLES) {
    const WeberCellStyle style = style_of_code(weber_part_attribute(attributes, "formatCode"));
    g_hash_table_insert(opening->formats, GUINT_TO_POINTER(id), g_memdup2(&style, sizeof style));
  } else if (g_str_equal(name, "xf") && opening->in_cell_styles &&
             opening->book->styles->len < MAX_STYLES) {
    const WeberCellStyle *own = g_hash_table_lookup(opening->formats, GUINT_TO_POINTER(id));
    const WeberCellStyle style = own ? *own : (WeberCellStyle){is_built_in_date(id), 0};
    g_array_append_val(opening->book->styles, style);
  }
}

static void end_style(const char *name, void *data, GError **error) {
  Opening *opening = data;
  opening->in_cell_styles &= !g_str_equal(name, "cellXfs");
}

static void start_string(const char *name, const char **attributes, void *data, GError **error) {
  Opening *opening = data;
  weber_rich_text_mark(&opening->rich, name, TRUE);
}

static void add_string_text(const char *text, gsize length, void *data, GError **error) {
  Opening *opening = data;
  weber_rich_text_append(&opening->rich, text, length);
}

static void end_string(const char *name, void *data, GError **error) {
  Opening *opening = data;
  WeberWorkbook *book = opening->book;
  GString *text = opening->rich.text;
  weber_rich_text_mark(&opening->rich, name, FALSE);
  if (!g_str_equal(name, "si"))
    return;
  weber_rich_text_unescape(&opening->rich);
  if (book->strings->len + text->len + 1 >= WEBER_MAX_SHEET_TEXT_BYTES ||
      book->string_offsets->len >= WEBER_MAX_SHEET_CELLS) {
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
                _("%s: The text is larger than the limit of %u MiB."), book->package.name,
                WEBER_MAX_SHEET_TEXT_BYTES >> 20);
    return;
  }
  const guint32 offset = (guint32)book->strings->len;
  g_array_append_val(book->string_offsets, offset);
  g_string_append_len(book->strings, text->str, (gssize)text->len + 1);
  g_string_truncate(text, 0);
}

static void clear_sheet(gpointer data) {
  const WeberWorksheet *sheet = data;
  g_free(sheet->name);
  g_free(sheet->part);
}

gboolean weber_workbook_open(WeberWorkbook *book, GBytes *content, const char *name,
                             GError **error) {
  static const WeberPartHandler sheet_list = {.start = start_sheet_list};
  static const WeberPartHandler styles = {.start = start_style, .end = end_style};
  static const WeberPartHandler strings = {start_string, end_string, add_string_text};
  *book = (WeberWorkbook){.package = {.content = content, .name = name},
                          .sheets = g_array_new(FALSE, FALSE, sizeof(WeberWorksheet)),
                          .styles = g_array_new(FALSE, FALSE, sizeof(WeberCellStyle)),
                          .strings = g_string_new(NULL),
                          .string_offsets = g_array_new(FALSE, FALSE, sizeof(guint32))};
  g_array_set_clear_func(book->sheets, clear_sheet);
  WeberPackage *package = &book->package;
  g_auto(Relations) root = {0};
  g_auto(Relations) parts = {0};
  if (!read_relations(package, "", &root, error))
    return FALSE;
  const char *main_part = root.workbook ? root.workbook : "xl/workbook.xml";
  g_autoptr(GHashTable) formats = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  g_autoptr(GString) text = g_string_new(NULL);
  Opening opening = {book, &parts, formats, .rich.text = text};
  return read_relations(package, main_part, &parts, error) &&
         weber_package_read(package, main_part, &sheet_list, &opening, error) &&
         (!parts.styles || weber_package_read(package, parts.styles, &styles, &opening, error)) &&
         (!parts.strings || weber_package_read(package, parts.strings, &strings, &opening, error));
}

void weber_workbook_clear(WeberWorkbook *book) {
  g_array_unref(book->sheets);
  g_array_unref(book->styles);
  g_string_free(book->strings, TRUE);
  g_array_unref(book->string_offsets);
}
