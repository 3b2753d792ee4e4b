/* An import in the making: its sheets, how each is read, and what would come of it. No widgets. */
#pragma once

#include "sheets/book.h"
#include "sheets/import.h"

/* A sheet, or a file that is not read yet or cannot be. */
typedef struct {
  guint source;          /* the same for the sheets of one file */
  char *path, *cells;    /* reference-counted strings, of which one is NULL */
  WeberTextOptions text; /* its encoding is a static string */
  WeberGrid *grid;       /* or NULL */
  GError *error;         /* why there is no grid */
  WeberMapping mapping;  /* without a grid, only its table counts, and NONE asks to recognise it */
} WeberDraftSheet;

typedef struct {
  GArray *sheets; /* of WeberDraftSheet */
  guint n_sources;
  WeberSite *base; /* or NULL */
  WeberImportOptions options;

  /* What weber_draft_settle() finds. */
  WeberSite *site;
  GError *error;
  WeberImportLog log; /* its `mapping` is the index of a sheet */
} WeberDraft;

WeberDraft *weber_draft_new(void);

/* Copies the sheets, cheaply. The copy may go to another thread. */
WeberDraft *weber_draft_copy(const WeberDraft *draft);
void weber_draft_free(WeberDraft *draft);

static inline WeberDraftSheet *weber_draft_sheet(const WeberDraft *draft, guint index) {
  return &g_array_index(draft->sheets, WeberDraftSheet, index);
}

/* Adds a file, or else pasted cells. */
void weber_draft_add(WeberDraft *draft, const char *path, const char *cells, WeberTable table);

/* These act on all the sheets that came with the one at `index`. */
void weber_draft_remove(WeberDraft *draft, guint index);
void weber_draft_reread(WeberDraft *draft, guint index, WeberTextOptions text);

/* Reads what is not read yet, and tries the import. It takes as long as the files are large. */
void weber_draft_settle(WeberDraft *draft);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberDraft, weber_draft_free)
