/* Replacing a file whole or not at all. */
#pragma once

#include <glib.h>
#include <stdio.h>

/* New content on its way to a path. It goes to a temporary file in the same folder, which takes the
 * old file's place, permissions and owner only when all of it is on the disk. Symbolic links are
 * followed. A pipe or a device is written directly. */
typedef struct WeberAtomicFile WeberAtomicFile;

WeberAtomicFile *weber_atomic_file_open(const char *path, GError **error);

/* Where to write. Failures need no checking, since the commit reports them. */
FILE *weber_atomic_file_get_stream(const WeberAtomicFile *file);

/* Where to write instead, for a library that insists on opening a file by name. */
const char *weber_atomic_file_get_temporary_path(const WeberAtomicFile *file);

/* Puts the new content in place. Call it at most once. */
gboolean weber_atomic_file_commit(WeberAtomicFile *file, GError **error);

/* Discards the new content unless it was committed. */
void weber_atomic_file_free(WeberAtomicFile *file);

/* All of the above for content that is already in memory. */
gboolean weber_write_atomically(const char *path, const void *data, gsize size, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberAtomicFile, weber_atomic_file_free)
