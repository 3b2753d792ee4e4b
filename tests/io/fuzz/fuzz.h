/* What the libFuzzer targets share. */
#pragma once

#include <stdint.h>
#include <weber/weber.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Returns the path of a file in this process's own scratch folder. */
char *fuzz_path(const char *name);

/* Writes such a file, and returns its path. */
char *fuzz_write(const char *name, const void *data, size_t size);

/* Aborts unless the error is in valid UTF-8 and names the file. */
void fuzz_check_error(const GError *error, const char *path);
