/* Numbers as people spell them. */
#pragma once

#include "sheets/grid.h"

/* The values are bits, so that clues can be gathered. */
typedef enum {
  WEBER_DECIMAL_UNKNOWN = 0,
  WEBER_DECIMAL_POINT = 1 << 0,
  WEBER_DECIMAL_COMMA = 1 << 1,
  WEBER_DECIMAL_EITHER = WEBER_DECIMAL_POINT | WEBER_DECIMAL_COMMA,
} WeberDecimal;

typedef enum {
  WEBER_SPELLING_TEXT, /* no number */
  WEBER_SPELLING_EMPTY,
  WEBER_SPELLING_DASH,
  WEBER_SPELLING_FORBIDDEN,
  WEBER_SPELLING_UNLIMITED,
  WEBER_SPELLING_OVERFLOW,
  WEBER_SPELLING_NUMBER,
  WEBER_SPELLING_TWO_WAYS, /* "1,234" */
} WeberSpellingKind;

typedef struct {
  WeberSpellingKind kind;
  double value;      /* of two ways, the one with a fraction */
  double grouped;    /* and the one with thousands */
  WeberDecimal mark; /* the decimal mark that a number shows; of two ways, the mark in doubt */
  gboolean spaced;   /* thousands are set apart by something else than a point or a comma */
  guint unit;        /* 0, or a number that stands for its unit or currency */
} WeberSpelling;

/* Takes text without stray spaces, as a grid holds it. */
WeberSpelling weber_spell(const char *text);
WeberSpelling weber_spell_cell(WeberCell cell);

/* Reads degrees, minutes and seconds, and a letter for the hemisphere. */
gboolean weber_spell_angle(const char *text, double *degrees);

/* Returns the value of a number where `decimal` is known to be the decimal mark. */
double weber_spelling_value(const WeberSpelling *spelling, WeberDecimal decimal);

/* Returns a sentence that says why `text` cannot be taken as a number. */
char *weber_spelling_complaint(const WeberSpelling *spelling, const char *text);

/* Returns what the user's locale takes as the decimal mark, given the mark in doubt. */
WeberDecimal weber_decimal_of_locale(WeberDecimal doubted);
