/* GeoJSON points. */
#include "tables.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fuzz_tables("input.geojson", data, size);
  return 0;
}
