/* Work is not lost: to bad files, full disks, runs that outlive their site, or a dead process. */
#include "document/blame.h"
#include "document/edits.h"
#include "document/session.h"
#include "document/solving.h"
#include "fixture.h"

#include <glib/gstdio.h>
#include <math.h>
#include <signal.h>
#include <sys/resource.h>

static gboolean load(WeberDocument *document, const char *path, GError **error) {
  g_autoptr(GAsyncResult) result = NULL;
  weber_document_load_async(document, path, NULL, fixture_keep_result, &result);
  WAIT_UNTIL(result);
  return weber_document_load_finish(document, result, error);
}

static gboolean save(WeberDocument *document, const char *path, GError **error) {
  g_autoptr(GAsyncResult) result = NULL;
  weber_document_save_async(document, path, fixture_keep_result, &result);
  WAIT_UNTIL(result);
  return weber_document_save_finish(document, result, error);
}

static guint count_objects(WeberDocument *document) {
  return weber_site_count(weber_document_get_site(document), WEBER_KIND_OBJECT);
}

static void a_failed_open_leaves_the_site_and_its_history(void) {
  g_autoptr(Opened) document = fixture_document(support_site(2, 2));
  g_autofree char *path = fixture_path("torn.weber");
  g_autoptr(GError) error = NULL;
  weber_edit_add_object(document, 0);
  g_assert_false(load(document, path, NULL));
  g_file_set_contents(path, "<weber version=\"1\"><positions>", -1, NULL);
  g_assert_false(load(document, path, &error));
  g_assert_nonnull(strstr(error->message, "torn.weber"));
  g_assert_cmpuint(count_objects(document), ==, 3);
  g_assert_cmpstr(weber_document_get_undo_name(document), ==, "Add Object");
  g_assert_null(weber_document_get_origin(document));
}

static void a_failed_save_keeps_the_old_file_and_the_edits(void) {
  g_autoptr(Opened) document = fixture_document(fixture_example("factory.weber"));
  g_autoptr(WeberSite) original = weber_site_copy(weber_document_get_site(document));
  g_autofree char *path = fixture_path("site.weber");
  g_autofree char *nowhere = fixture_path("no-folder/site.weber");
  g_assert_true(save(document, path, NULL));
  weber_edit_add_object(document, 0);
  g_assert_false(save(document, nowhere, NULL));

  /* A limit on the size of files fills the disk, even for root. */
  struct rlimit usual;
  getrlimit(RLIMIT_FSIZE, &usual);
  signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, usual.rlim_max});
  gboolean saved = save(document, path, NULL);
  setrlimit(RLIMIT_FSIZE, &usual);

  g_assert_false(saved);
  g_autoptr(WeberSite) on_disk = weber_site_load(path, NULL, NULL);
  g_assert_true(weber_site_equal(on_disk, original));
  g_assert_true(weber_document_is_modified(document));
  g_assert_cmpstr(weber_document_get_path(document), ==, path);
  g_assert_true(save(document, path, NULL));
  g_assert_false(weber_document_is_modified(document));
}

static void edits_during_a_save_or_an_open_are_kept(void) {
  g_autoptr(Opened) document = fixture_document(support_site(2, 2));
  g_autofree char *path = fixture_path("site.weber");
  g_autoptr(GAsyncResult) saving = NULL;
  g_autoptr(GAsyncResult) loading = NULL;
  weber_document_save_async(document, path, fixture_keep_result, &saving);
  weber_edit_add_object(document, 0);
  WAIT_UNTIL(saving);
  g_assert_true(weber_document_save_finish(document, saving, NULL));
  g_assert_true(weber_document_is_modified(document));
  weber_document_load_async(document, path, NULL, fixture_keep_result, &loading);
  weber_edit_add_object(document, 0);
  WAIT_UNTIL(loading);
  g_assert_false(weber_document_load_finish(document, loading, NULL));
  g_assert_cmpuint(count_objects(document), ==, 4);
}

static char *faulty_folder(void) {
  return g_build_filename(g_getenv("WEBER_BUILD_ROOT"), "tests", "run", "plugins", NULL);
}

/* Returns a run by enumeration that has found a placement and will not end by itself. */
static WeberSolving *begin_endless_run(WeberDocument *document) {
  weber_solver_host_load(weber_document_get_host(document), (const char *const[]){NULL});
  WeberSolving *solving = weber_solving_new(document);
  weber_solving_start(solving, "sound", INFINITY);
  WAIT_UNTIL(weber_document_get_preview(document, NULL) || !weber_solving_is_active(solving));
  g_assert_true(weber_solving_is_active(solving));
  return solving;
}

static WeberSite *hard_site(void) {
  WeberSite *site = support_site(40, 5);
  weber_site_add_link(site, 0, 1, -1);
  return site;
}

static void an_edit_of_the_problem_ends_a_run_and_takes_nothing_from_it(void) {
  g_autoptr(Opened) document = fixture_document(hard_site());
  g_autoptr(WeberSolving) solving = begin_endless_run(document);
  weber_edit_rename(document, (WeberItem){WEBER_KIND_OBJECT, 0}, "Press");
  g_assert_true(weber_solving_is_active(solving));
  weber_document_select(document, WEBER_KIND_OBJECT, 0);
  weber_edit_delete_selection(document);
  g_assert_false(weber_solving_is_active(solving));
  WAIT_UNTIL(weber_solver_host_is_idle(weber_document_get_host(document)));
  g_assert_false(weber_document_get_preview(document, NULL));
  g_assert_null(weber_document_get_outcome(document));
  g_assert_cmpstr(weber_document_get_undo_name(document), ==, "Delete");
}

static void stop_keeps_the_best_placement_as_one_step(void) {
  g_autoptr(Opened) document = fixture_document(hard_site());
  g_autoptr(WeberSolving) solving = begin_endless_run(document);
  weber_solving_stop(solving);
  WAIT_UNTIL(!weber_solving_is_active(solving) && !weber_document_is_computing(document));
  g_assert_cmpfloat(
      weber_evaluation_get_cost(weber_document_get_evaluation(document), WEBER_PART_TOTAL), ==,
      weber_result_get_cost(weber_document_get_outcome(document)->result));
  g_assert_cmpuint(weber_evaluation_count_faults(weber_document_get_evaluation(document)), ==, 0);
  weber_document_undo(document);
  g_assert_false(weber_document_is_modified(document));
}

static void closing_during_a_run_stops_it_and_frees_the_document(void) {
  WeberDocument *document = fixture_document(hard_site());
  g_autoptr(WeberSolverHost) host = g_object_ref(weber_document_get_host(document));
  WeberSolving *solving = begin_endless_run(document);
  g_assert_false(weber_solver_host_is_idle(host));
  g_object_add_weak_pointer(G_OBJECT(document), (gpointer *)&document);
  g_object_unref(document);
  g_object_unref(solving);
  WAIT_UNTIL(weber_solver_host_is_idle(host));
  g_assert_null(document);
}

/* The copy lies beside the record, and its writing is atomic. */
static gboolean has_copy(WeberSession *session) {
  g_autofree char *record = weber_session_dup_record_path(session);
  g_autofree char *folder = g_path_get_dirname(record);
  g_autofree char *copy = g_build_filename(folder, "1.weber", NULL);
  return g_file_test(copy, G_FILE_TEST_EXISTS);
}

static void only_unsaved_work_of_ended_sessions_is_offered(void) {
  g_autoptr(Opened) document = fixture_document(support_site(2, 2));
  g_autofree char *root = fixture_path("recovery");
  g_autofree char *path = fixture_path("site.weber");
  g_autoptr(WeberSession) first = weber_session_new(root);
  weber_session_keep(first, document);
  weber_edit_add_object(document, 0);
  WAIT_UNTIL(has_copy(first));
  g_autoptr(WeberSession) meanwhile = weber_session_new(root);
  g_assert_cmpuint(weber_session_get_left_sites(meanwhile)->len, ==, 0);
  g_assert_true(save(document, path, NULL));
  weber_session_close(first);
  g_autoptr(WeberSession) next = weber_session_new(root);
  g_assert_cmpuint(weber_session_get_left_sites(next)->len, ==, 0);
}

/* The part of a process that edits a site and then runs a plugin that crashes. */
static int crash_in_plugin(const char *root) {
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  WeberSession *session = weber_session_new(root);
  WeberSolverHost *host = weber_solver_host_new(weber_session_dup_record_path(session));
  WeberDocument *document = weber_document_new(host);
  weber_blame_watch(weber_session_dup_stack_path(session));
  weber_session_keep(session, document);
  weber_document_reset(document, hard_site(), "/sites/mill.weber", TRUE, FALSE);
  weber_edit_add_object(document, 0);
  WAIT_UNTIL(has_copy(session));
  begin_endless_run(document);
  WeberSolving *solving = weber_solving_new(document);
  weber_solving_start(solving, "crashes", INFINITY);
  WAIT_UNTIL(!weber_solving_is_active(solving));
  return 0;
}

static void a_crash_names_its_plugin_and_loses_no_work(void) {
  g_autofree char *root = fixture_path("recovery");
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autoptr(GSubprocess) doomed = g_subprocess_new(0, NULL, program, "crash", root, NULL);
  g_subprocess_wait(doomed, NULL, NULL);
  g_assert_cmpint(g_subprocess_get_term_sig(doomed), ==, SIGSEGV);

  g_autoptr(WeberSession) session = weber_session_new(root);
  gboolean crashed = FALSE;
  const GPtrArray *suspects = weber_session_get_suspects(session, &crashed);
  g_assert_true(crashed);
  g_assert_true(g_str_has_suffix(suspects->pdata[0], "/crashes.so"));

  g_autoptr(Opened) document = fixture_document(weber_site_new());
  WeberSolverHost *host = weber_document_get_host(document);
  weber_solver_host_load(host, (const char *const[]){suspects->pdata[0], NULL});
  WAIT_UNTIL(weber_solver_host_get_registry(host));
  g_assert_null(weber_registry_find(weber_solver_host_get_registry(host), "crashes", NULL));
  g_assert_nonnull(weber_registry_find(weber_solver_host_get_registry(host), "sound", NULL));

  const GPtrArray *left = weber_session_get_left_sites(session);
  g_autoptr(GAsyncResult) result = NULL;
  g_assert_cmpuint(left->len, ==, 1);
  weber_session_keep(session, document);
  weber_session_recover_async(session, left->pdata[0], document, fixture_keep_result, &result);
  WAIT_UNTIL(result);
  g_assert_true(weber_session_recover_finish(session, result, NULL));
  g_assert_cmpuint(count_objects(document), ==, 41);
  g_assert_true(weber_document_is_modified(document));
  g_assert_cmpstr(weber_document_get_path(document), ==, "/sites/mill.weber");

  /* Recovered work is still unsaved, so it is offered again, and the plugin is not blamed twice. */
  weber_session_close(session);
  g_autoptr(WeberSession) next = weber_session_new(root);
  g_assert_cmpuint(weber_session_get_left_sites(next)->len, ==, 1);
  g_assert_cmpuint(weber_session_get_suspects(next, &crashed)->len, ==, 0);
}

int main(int argc, char **argv) {
  if (argc == 3 && g_str_equal(argv[1], "crash"))
    return crash_in_plugin(argv[2]);
  g_autofree char *faulty = faulty_folder();
  g_setenv("WEBER_PLUGIN_PATH", faulty, TRUE);
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  SUPPORT_ADD("/safety", a_failed_open_leaves_the_site_and_its_history);
  SUPPORT_ADD("/safety", a_failed_save_keeps_the_old_file_and_the_edits);
  SUPPORT_ADD("/safety", edits_during_a_save_or_an_open_are_kept);
  SUPPORT_ADD("/safety", an_edit_of_the_problem_ends_a_run_and_takes_nothing_from_it);
  SUPPORT_ADD("/safety", stop_keeps_the_best_placement_as_one_step);
  SUPPORT_ADD("/safety", closing_during_a_run_stops_it_and_frees_the_document);
  SUPPORT_ADD("/safety", only_unsaved_work_of_ended_sessions_is_offered);
  SUPPORT_ADD("/safety", a_crash_names_its_plugin_and_loses_no_work);
  return support_run_isolated();
}
