/* The file formats, each in a file of its own. formats.c has their table. */
#pragma once

#include "io/input.h"

#include <stdio.h>
#include <weber/site.h>

/* A reader fills an empty site, or leaves an error in `input`. */
typedef void WeberReader(WeberInput *input, WeberSite *site);
WeberReader weber_read_weber, weber_read_wcsp, weber_read_tap, weber_read_ctap, weber_read_qsap,
    weber_read_gqap, weber_read_qaplib;

/* A writer fails only when its format cannot say the site; the caller checks the stream. */
typedef gboolean WeberWriter(const WeberSite *site, FILE *stream, GError **error);
WeberWriter weber_write_weber, weber_write_wcsp, weber_write_lp, weber_write_mps;

/* Returns how many numbers a matrix file has in all, if its first two are n and m. */
typedef double WeberCounter(double n, double m);
WeberCounter weber_count_tap, weber_count_ctap, weber_count_qsap, weber_count_gqap,
    weber_count_qaplib;

/* Returns whether the next words of `input` can be the header of a wcsp file. */
gboolean weber_wcsp_header_follows(WeberInput *input);

/* wcsp has only whole costs from 0 up. Where a site has others, the name in the header says
 * "weber;offset=O;scale=S", and a placement's true cost is (its cost in the file + O) / S. */
#define WEBER_WCSP_OFFSET "weber;offset="
#define WEBER_WCSP_SCALE ";scale="
