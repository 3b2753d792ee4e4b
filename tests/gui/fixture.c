#include "fixture.h"

void fixture_turn_loop(void) {
  if (!g_main_context_iteration(NULL, FALSE))
    g_usleep(200);
}

WeberDocument *fixture_document(WeberSite *site) {
  g_autoptr(WeberSolverHost) host = weber_solver_host_new(NULL);
  WeberDocument *document = weber_document_new(host);
  weber_document_reset(document, site, NULL, FALSE, FALSE);
  return document;
}

void fixture_close(WeberDocument *document) {
  WAIT_UNTIL(!weber_document_is_computing(document) &&
             weber_solver_host_is_idle(weber_document_get_host(document)));
  g_object_unref(document);
}

WeberSite *fixture_example(const char *name) {
  g_autofree char *path =
      g_build_filename(g_getenv("WEBER_SOURCE_ROOT"), "data", "examples", name, NULL);
  g_autoptr(GError) error = NULL;
  WeberSite *site = weber_site_load(path, NULL, &error);
  g_assert_no_error(error);
  return site;
}

char *fixture_path(const char *name) {
  g_mkdir_with_parents(g_get_user_cache_dir(), 0700);
  return g_build_filename(g_get_user_cache_dir(), name, NULL);
}

void fixture_keep_result(GObject *source, GAsyncResult *result, gpointer data) {
  *(GAsyncResult **)data = g_object_ref(result);
}
