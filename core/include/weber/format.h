/* Reading and writing sites. */
#pragma once

#include <weber/site.h>

G_BEGIN_DECLS

/**
 * weber_site_load:
 * @path: (type filename): the file
 * @format: (nullable): "weber", "tap", "ctap", "qsap", "gqap", "qaplib" or "wcsp"; %NULL to
 *   recognise it by its content
 *
 * The message of an error names the file, the line and the cause.
 *
 * Returns: (transfer full): the site, or %NULL with @error set
 */
WEBER_API WeberSite *weber_site_load(const char *path, const char *format, GError **error);

/**
 * weber_site_save:
 * @path: (type filename): the file, which is replaced whole or not at all
 * @format: (nullable): "weber", "wcsp", "lp" or "mps"; %NULL to go by the extension of @path
 *
 * Returns: %FALSE with @error set if the file cannot be written or the format cannot say the site
 */
WEBER_API gboolean weber_site_save(const WeberSite *site, const char *path, const char *format,
                                   GError **error);

G_END_DECLS
