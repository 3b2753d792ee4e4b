/* Which modules the registry takes, which it skips, and why. */
#include "base/paths.h"
#include "support.h"

#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

static const char *reason_for(WeberRegistry *registry, const char *file) {
  for (guint i = 0; i < weber_registry_count_skipped(registry); i++) {
    const char *reason = NULL;
    if (g_str_has_suffix(weber_registry_get_skipped(registry, i, &reason), file))
      return reason;
  }
  return "";
}

/* Links the sound test plugin into a folder under another name, and returns the link's path. */
static char *plant(const char *folder, const char *file) {
  g_autofree char *module = weber_locate("tests/run/plugins/sound.so", "");
  char *path = g_build_filename(folder, file, NULL);
  g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
  g_assert_no_errno(symlink(module, path));
  return path;
}

static void broken_modules_are_skipped_with_their_reason(void) {
  g_autofree char *folder = weber_locate("tests/run/plugins", "");
  g_autoptr(WeberRegistry) registry = weber_registry_new((const char *const[]){folder, NULL});
  g_assert_cmpuint(weber_registry_count_skipped(registry), ==, 3);
  g_assert_nonnull(strstr(reason_for(registry, "no-symbol.so"), "weber_plugin_describe"));
  g_assert_nonnull(strstr(reason_for(registry, "wrong-abi.so"), "ABI 2"));
  g_assert_nonnull(strstr(reason_for(registry, "bad-param.so"), "parameter 1"));
  g_assert_nonnull(weber_registry_find(registry, "sound", NULL));

  g_autoptr(GError) error = NULL;
  g_assert_null(weber_registry_find(registry, "wrong-abi", &error));
  g_assert_error(error, WEBER_ERROR, WEBER_ERROR_USAGE);
  g_assert_nonnull(strstr(error->message, "ABI 2"));
  g_assert_null(weber_registry_find(registry, "../plugins/sound", NULL));
}

static void the_variable_comes_before_the_users_folder(void) {
  g_autofree char *user = weber_registry_get_user_folder();
  g_autofree char *in_user = plant(user, "sound.so");
  g_autofree char *in_path = plant(g_get_user_cache_dir(), "any-name.so");
  g_autofree char *garbage = g_build_filename(user, "garbage.so", NULL);
  g_assert_true(g_file_set_contents(garbage, "not a module", -1, NULL));
  g_setenv("WEBER_PLUGIN_PATH", g_get_user_cache_dir(), TRUE);

  g_autoptr(WeberRegistry) registry = weber_registry_new(NULL);
  g_assert_cmpstr(weber_solver_get_path(weber_registry_find(registry, "sound", NULL)), ==, in_path);
  g_assert_nonnull(strstr(reason_for(registry, in_user), "duplicate"));
  g_assert_nonnull(strstr(reason_for(registry, garbage), "cannot be loaded"));

  g_autoptr(WeberRegistry) without = weber_registry_new(NULL);
  weber_registry_switch_off(without, in_path);
  g_assert_cmpstr(weber_solver_get_path(weber_registry_find(without, "sound", NULL)), ==, in_user);
  g_assert_nonnull(strstr(reason_for(without, in_path), "switched off"));
}

static void the_current_folder_is_never_searched(void) {
  g_autofree char *module = plant(g_get_user_cache_dir(), "sound.so");
  g_autofree char *before = g_get_current_dir();
  g_assert_no_errno(g_chdir(g_get_user_cache_dir()));
  g_setenv("WEBER_PLUGIN_PATH", ":", TRUE);
  g_autoptr(WeberRegistry) registry = weber_registry_new(NULL);
  g_assert_null(weber_registry_find(registry, "sound", NULL));
  g_assert_no_errno(g_chdir(before));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  SUPPORT_ADD("/registry", broken_modules_are_skipped_with_their_reason);
  SUPPORT_ADD("/registry", the_variable_comes_before_the_users_folder);
  SUPPORT_ADD("/registry", the_current_folder_is_never_searched);
  return support_run_isolated();
}
