/* The plans of experiments. */
#include "experiment/plan.h"
#include "fuzz.h"

#include <string.h>

/* A plan names files, and a random one must not wander beyond the scratch folder. */
static gboolean always_as(const char *text, const char *word, const char *whole) {
  for (const char *at = text; (at = strstr(at, word)); at++) {
    if (!g_str_has_prefix(at, whole))
      return FALSE;
  }
  return TRUE;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
  if (strlen(text) != size || strstr(text, "encoding") || !always_as(text, "path", "path=\"*\"") ||
      !always_as(text, "reference", "reference=\"known\""))
    return 0;
  static const char known[] = "file,cost\nplan,5\n";
  g_free(fuzz_write("known", known, strlen(known)));
  g_autofree char *path = fuzz_write("plan", data, size);
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberPlan) plan = weber_plan_read(path, &error);
  if (!plan)
    fuzz_check_error(error, path);
  for (guint i = 0; plan && i < MIN(plan->solvers->len, 10); i++)
    weber_options_free(weber_plan_solver_options(plan->solvers->pdata[i], 1));
  return 0;
}
