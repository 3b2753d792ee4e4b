#include "base/atomic-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_SYMLINKS = 40 };

struct WeberAtomicFile {
  char *path;      /* as the user gave it */
  char *target;    /* the file at the end of its links */
  char *temporary; /* NULL when writing directly, and once committed */
  FILE *stream;
};

static gboolean fail(const char *path, int code, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(code),
              _("%s: cannot write the file: %s"), name, g_strerror(code));
  return FALSE;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static char *follow_links(const char *path) {
  char *target = g_strdup(path);
  for (guint i = 0; i < MAX_SYMLINKS; i++) {
    g_autofree char *link = g_file_read_link(target, NULL);
    if (!link)
      break;
    g_autofree char *folder = g_path_get_dirname(target);
    g_free(target);
    target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
  }
  return target;
}

static void inherit_permissions(int descriptor, const struct stat *old) {
  /* Only root may give a file away, and some file systems have no modes: neither stops a save. */
  if (fchown(descriptor, old->st_uid, old->st_gid) != 0) {
    G_GNUC_UNUSED const int ignored = fchown(descriptor, (uid_t)-1, old->st_gid);
  }
  fchmod(descriptor, old->st_mode & 07777);
}

/* Returns NULL with errno set on failure. */
static FILE *open_temporary(WeberAtomicFile *file, const struct stat *old) {
  file->target = follow_links(file->path);
  if (old && access(file->target, W_OK) != 0)
    return NULL;
  g_autofree char *folder = g_path_get_dirname(file->target);
  g_autofree char *temporary = g_build_filename(folder, ".weber-XXXXXX", NULL);
  const int descriptor = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, old ? 0600 : 0666);
  if (descriptor < 0)
    return NULL;
  file->temporary = g_steal_pointer(&temporary);
  if (old)
    inherit_permissions(descriptor, old);
  FILE *stream = fdopen(descriptor, "w");
  if (!stream)
    close(descriptor);
  return stream;
}

WeberAtomicFile *weber_atomic_file_open(const char *path, GError **error) {
  g_autoptr(WeberAtomicFile) file = g_new0(WeberAtomicFile, 1);
  file->path = g_strdup(path);
  struct stat old;
  if (stat(path, &old) != 0)
    file->stream = errno == ENOENT ? open_temporary(file, NULL) : NULL;
  else if (!S_ISREG(old.st_mode) || g_str_equal(path, "/dev/stdout"))
    file->stream = fopen(path, "ae");
  else
    file->stream = open_temporary(file, &old);
  if (!file->stream) {
    fail(path, errno, error);
    return NULL;
  }
  return g_steal_pointer(&file);
}

FILE *weber_atomic_file_get_stream(const WeberAtomicFile *file) { return file->stream; }

const char *weber_atomic_file_get_temporary_path(const WeberAtomicFile *file) {
  return file->temporary ? file->temporary : file->path;
}

/* Returns 0 or the code of the first failure. */
static int close_stream(FILE *stream, gboolean sync) {
  /* A write that failed earlier has usually left its cause in errno. */
  int code = ferror(stream) ? (errno ? errno : EIO) : 0;
  if (fflush(stream) != 0 || (!code && sync && fsync(fileno(stream)) != 0 && errno != EINVAL))
    code = errno;
  if (fclose(stream) != 0 && !code)
    code = errno;
  return code;
}

gboolean weber_atomic_file_commit(WeberAtomicFile *file, GError **error) {
  const int code = close_stream(g_steal_pointer(&file->stream), file->temporary != NULL);
  if (code)
    return fail(file->path, code, error);
  if (file->temporary && rename(file->temporary, file->target) != 0)
    return fail(file->path, errno, error);
  g_clear_pointer(&file->temporary, g_free);
  return TRUE;
}

void weber_atomic_file_free(WeberAtomicFile *file) {
  if (!file)
    return;
  if (file->stream)
    fclose(file->stream);
  if (file->temporary)
    unlink(file->temporary);
  g_free(file->temporary);
  g_free(file->target);
  g_free(file->path);
  g_free(file);
}

gboolean weber_write_atomically(const char *path, const void *data, gsize size, GError **error) {
  g_autoptr(WeberAtomicFile) file = weber_atomic_file_open(path, error);
  if (!file)
    return FALSE;
  if (size)
    fwrite(data, 1, size, file->stream);
  return weber_atomic_file_commit(file, error);
}
