/* What the sheets of an xlsx workbook share: their list, the strings and the number formats. */
#pragma once

#include "sheets/package.h"

typedef struct {
  char *name;
  char *part;
  gboolean hidden;
} WeberWorksheet;

typedef struct {
  gboolean date;
  guint8 digits; /* the format pads with zeros to this length, as in 007 */
} WeberCellStyle;

typedef struct {
  WeberPackage package;
  GArray *sheets;         /* of WeberWorksheet */
  GArray *styles;         /* of WeberCellStyle */
  GString *strings;       /* each ends with a NUL */
  GArray *string_offsets; /* of guint32 */
  gboolean uncalculated;  /* its writer left formulas for a spreadsheet to calculate */
} WeberWorkbook;

/* Clear the workbook even if this fails. */
gboolean weber_workbook_open(WeberWorkbook *book, GBytes *content, const char *name,
                             GError **error);
void weber_workbook_clear(WeberWorkbook *book);

/* Gathers the text of a shared or inline string from its runs, without phonetic hints. */
typedef struct {
  GString *text;
  gboolean in_text;
  gboolean in_hint;
} WeberRichText;

void weber_rich_text_mark(WeberRichText *rich, const char *element, gboolean opens);

/* Text that is too long for a cell stays too long, but stops growing. */
void weber_rich_text_append(WeberRichText *rich, const char *text, gsize length);

/* Replaces escapes such as _x000D_ by their characters. */
void weber_rich_text_unescape(WeberRichText *rich);

/* Whether `text` starts with such an escape. */
gboolean weber_is_xlsx_escape(const char *text);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WeberWorkbook, weber_workbook_clear)
