/* The parts of a workbook. A mutated zip file fails its checksums, so the input is the parts
 * themselves between form feeds, and is packed here. One that starts as a zip file goes in whole.
 */
#include "tables.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

static const char *const parts[] = {
    "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml",       "xl/styles.xml",
    "xl/workbook.xml",          "xl/_rels/workbook.xml.rels", "_rels/.rels"};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (size < 2 || memcmp(data, "PK", 2) == 0) {
    fuzz_tables("input.xlsx", data, size);
    return 0;
  }
  const size_t room = size + 4096;
  g_autofree char *zip = g_malloc(room);
  size_t used = 0;
  struct archive *archive = archive_write_new();
  archive_write_set_format_zip(archive);
  archive_write_zip_set_compression_store(archive);
  archive_write_open_memory(archive, zip, room, &used);
  const uint8_t *end = data + size;
  for (gsize i = 0; i < G_N_ELEMENTS(parts) && data < end; i++) {
    const uint8_t *stop = memchr(data, '\f', (size_t)(end - data));
    const size_t length = (size_t)((stop ? stop : end) - data);
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, parts[i]);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, (la_int64_t)length);
    archive_write_header(archive, entry);
    archive_write_data(archive, data, length);
    archive_entry_free(entry);
    data = stop ? stop + 1 : end;
  }
  archive_write_free(archive);
  fuzz_tables("input.xlsx", zip, used);
  return 0;
}
