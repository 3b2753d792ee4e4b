#include "io/decode.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <weber/base.h>

enum { HEAD_BYTES = 256, CHUNK_BYTES = 1 << 16, MAX_EXPANSION = 4 };

typedef struct {
  const char *name;
  int source;
  char head[HEAD_BYTES + 1];
  gsize head_size;
  char encoding[48]; /* empty for UTF-8 */
  guint line;
  GError **error;
} Decoder;

static gboolean fail_system(const Decoder *decoder) {
  const int code = errno;
  g_set_error(decoder->error, G_FILE_ERROR, g_file_error_from_errno(code),
              _("%s: cannot read the file: %s"), decoder->name, g_strerror(code));
  return FALSE;
}

static gboolean check_size(const Decoder *decoder, gint64 size) {
  if (size > WEBER_MAX_FILE_BYTES)
    g_set_error(decoder->error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
                _("%s: the file is larger than the limit of 1 GiB"), decoder->name);
  return size <= WEBER_MAX_FILE_BYTES;
}

/* Reads until `size` bytes or the end of the file; returns how many, or -1. */
static gssize read_fully(int descriptor, char *bytes, gsize size) {
  gsize done = 0;
  while (done < size) {
    const gssize got = read(descriptor, bytes + done, size - done);
    if (got == 0)
      break;
    if (got < 0 && errno != EINTR)
      return -1;
    done += (gsize)MAX(got, 0);
  }
  return (gssize)done;
}

static const char *wide_encoding(const char *head, gsize size) {
  if (size >= 4 && (memcmp(head, "\xff\xfe\0\0", 4) == 0 || memcmp(head, "\0\0\xfe\xff", 4) == 0))
    return "UTF-32";
  if (size >= 2 && (memcmp(head, "\xff\xfe", 2) == 0 || memcmp(head, "\xfe\xff", 2) == 0))
    return "UTF-16";
  if (size >= 4 && head[0] && !head[1] && head[2] && !head[3])
    return "UTF-16LE";
  if (size >= 4 && !head[0] && head[1] && !head[2] && head[3])
    return "UTF-16BE";
  return NULL;
}

/* A declaration that is legible as bytes cannot be right about any UTF but UTF-8. */
static void read_declared_encoding(Decoder *decoder) {
  const char *start = decoder->head + strspn(decoder->head, " \t\r\n");
  const char *end = g_str_has_prefix(start, "<?xml") ? strchr(start, '>') : NULL;
  const char *key = end ? g_strstr_len(start, end - start, "encoding") : NULL;
  const char *quote = key ? strpbrk(key, "\"'") : NULL;
  if (!quote || quote > end || g_ascii_strncasecmp(quote + 1, "UTF", 3) == 0)
    return;
  const gsize length = strspn(quote + 1, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "-_.");
  g_strlcpy(decoder->encoding, quote + 1, MIN(length + 1, sizeof decoder->encoding));
}

static gboolean find_encoding(Decoder *decoder) {
  const char *wide = wide_encoding(decoder->head, decoder->head_size);
  if (wide) {
    g_strlcpy(decoder->encoding, wide, sizeof decoder->encoding);
    return TRUE;
  }
  if (strlen(decoder->head) == decoder->head_size) {
    read_declared_encoding(decoder);
    return TRUE;
  }
  g_set_error(decoder->error, WEBER_ERROR, WEBER_ERROR_INVALID,
              _("%s:1: this is not a text file; if it is compressed, unpack it first"),
              decoder->name);
  return FALSE;
}

static gboolean fail_encoding(const Decoder *decoder) {
  g_set_error(decoder->error, WEBER_ERROR, WEBER_ERROR_INVALID,
              _("%s:%u: the text is not valid %s"), decoder->name, decoder->line,
              decoder->encoding);
  return FALSE;
}

/* Converts `bytes` to `copy`, and keeps at their start a last character that is incomplete. */
static gboolean convert(Decoder *decoder, GIConv converter, char *bytes, gsize *size, FILE *copy) {
  gsize room = (gsize)MAX_EXPANSION * CHUNK_BYTES;
  g_autofree char *converted = g_malloc(room);
  char *from = bytes;
  char *to = converted;
  const gboolean valid =
      g_iconv(converter, &from, size, &to, &room) != (gsize)-1 || errno != EILSEQ;
  for (const char *next = converted; next < to; next++)
    decoder->line += *next == '\n';
  fwrite(converted, 1, (gsize)(to - converted), copy);
  memmove(bytes, from, *size);
  return valid || fail_encoding(decoder);
}

static gboolean copy_text(Decoder *decoder, GIConv converter, FILE *copy) {
  g_autofree char *bytes = g_malloc(CHUNK_BYTES);
  gsize size = decoder->head_size;
  memcpy(bytes, decoder->head, size);
  for (gssize got = 1; got > 0;) {
    got = read_fully(decoder->source, bytes + size, CHUNK_BYTES - size);
    if (got < 0 || ferror(copy))
      return fail_system(decoder);
    size += (gsize)got;
    if (!converter)
      size -= fwrite(bytes, 1, size, copy);
    else if (!convert(decoder, converter, bytes, &size, copy))
      return FALSE;
    if (!check_size(decoder, ftello(copy)))
      return FALSE;
  }
  if (fflush(copy) != 0 || ferror(copy))
    return fail_system(decoder);
  return size == 0 || fail_encoding(decoder);
}

static int open_copy(Decoder *decoder) {
  GIConv converter = *decoder->encoding ? g_iconv_open("UTF-8", decoder->encoding) : NULL;
  if ((gintptr)converter == -1) {
    g_set_error(decoder->error, WEBER_ERROR, WEBER_ERROR_UNSUPPORTED,
                _("%s:1: the encoding “%s” is unknown"), decoder->name, decoder->encoding);
    return -1;
  }
  int descriptor = -1;
  FILE *copy = tmpfile();
  if (!copy || (copy_text(decoder, converter, copy) &&
                (descriptor = fcntl(fileno(copy), F_DUPFD_CLOEXEC, 0)) < 0))
    fail_system(decoder);
  if (copy)
    fclose(copy);
  if (converter)
    g_iconv_close(converter);
  return descriptor;
}

static gboolean inspect(Decoder *decoder, gboolean *seekable) {
  struct stat status;
  const gssize got = read_fully(decoder->source, decoder->head, HEAD_BYTES);
  if (got < 0 || fstat(decoder->source, &status) != 0)
    return fail_system(decoder);
  decoder->head_size = (gsize)got;
  *seekable = S_ISREG(status.st_mode);
  return check_size(decoder, status.st_size) && find_encoding(decoder);
}

int weber_open_as_utf8(const char *path, const char *name, GError **error) {
  Decoder decoder = {.name = name, .line = 1, .error = error};
  decoder.source = open(path, O_RDONLY | O_CLOEXEC);
  if (decoder.source < 0) {
    fail_system(&decoder);
    return -1;
  }
  gboolean seekable = FALSE;
  const gboolean readable = inspect(&decoder, &seekable);
  if (readable && seekable && !*decoder.encoding)
    return decoder.source;
  const int copy = readable ? open_copy(&decoder) : -1;
  close(decoder.source);
  return copy;
}
