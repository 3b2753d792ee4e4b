/* What the targets for tables share. */
#pragma once

#include "fuzz.h"

/* Reads the content as a file of this name, and imports it as it is recognised and as one table
 * more. The content also picks the options, and whether a site is updated. */
void fuzz_tables(const char *name, const void *data, size_t size);
