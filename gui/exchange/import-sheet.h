/* One sheet of an import: the start of its cells, under the choices of how to read them.
 *
 * Signals: `remapped` when the user has chosen another mapping; `recoded` for other text options.
 */
#pragma once

#include "exchange/draft.h"

#include <gtk/gtk.h>

#define WEBER_TYPE_IMPORT_SHEET (weber_import_sheet_get_type())
G_DECLARE_FINAL_TYPE(WeberImportSheet, weber_import_sheet, WEBER, IMPORT_SHEET, GtkBox)

void weber_import_sheet_show(WeberImportSheet *self, const WeberDraftSheet *sheet);
WeberMapping weber_import_sheet_get_mapping(WeberImportSheet *self);
WeberTextOptions weber_import_sheet_get_text_options(WeberImportSheet *self);
