/* Times and amounts of memory as people type them. */
#pragma once

#include <glib.h>

/* Reads "2.5", "500ms", "90s", "5m", "2h" or "inf". Only positive times are valid. */
gboolean weber_parse_seconds(const char *text, double *seconds);

/* Reads "1000000", "512M", "1.5G" or "2GiB". Units are powers of 1024; at least 1 byte is valid. */
gboolean weber_parse_bytes(const char *text, guint64 *bytes);
