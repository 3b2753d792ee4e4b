/* Encodings, delimited text, headings and the import itself. */
#include "tables.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fuzz_tables("input.csv", data, size);
  return 0;
}
