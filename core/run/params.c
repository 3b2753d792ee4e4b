/* Solver parameters, between their text and their values. */
#include "base/numbers.h"
#include "run/options-private.h"
#include "run/solver-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

static gboolean in_range(const WeberParam *param, double value) {
  const gboolean whole = value == floor(value);
  switch (param->type) {
  case WEBER_PARAM_INTEGER:
  case WEBER_PARAM_REAL:
    return isfinite(value) && value >= param->minimum && value <= param->maximum &&
           (whole || param->type == WEBER_PARAM_REAL);
  case WEBER_PARAM_BOOLEAN:
    return value == 0 || value == 1;
  case WEBER_PARAM_CHOICE:
    return param->choices && whole && value >= 0 && value < g_strv_length((GStrv)param->choices);
  default:
    return FALSE;
  }
}

gboolean param_is_valid(const WeberParam *param) {
  return is_identifier(param->name) && in_range(param, param->initial);
}

char *weber_param_format(const WeberParam *param, double value) {
  if (param->type == WEBER_PARAM_BOOLEAN)
    return g_strdup(value != 0 ? "true" : "false");
  if (param->type == WEBER_PARAM_CHOICE && in_range(param, value))
    return g_strdup(param->choices[(gsize)value]);
  return g_strdup(weber_exact_text(value).text);
}

static double word_index(const char *const *words, const char *text) {
  for (guint i = 0; words[i]; i++)
    if (g_ascii_strcasecmp(words[i], text) == 0)
      return i;
  return NAN;
}

/* Returns NaN for text that is not of the parameter's type. */
static double parse(const WeberParam *param, const char *text) {
  static const char *const truths[] = {"false", "true", "0", "1", "no", "yes", "off", "on", NULL};
  if (param->type == WEBER_PARAM_BOOLEAN)
    return fmod(word_index(truths, text), 2);
  if (param->type == WEBER_PARAM_CHOICE)
    return word_index(param->choices, text);
  char *end = NULL;
  const double value = g_ascii_strtod(text, &end);
  return end == text || *end ? NAN : value;
}

static char *describe_refusal(const WeberParam *param, const char *text) {
  const WeberNumberText least = weber_exact_text(param->minimum);
  const WeberNumberText most = weber_exact_text(param->maximum);
  if (param->type == WEBER_PARAM_INTEGER)
    return g_strdup_printf(_("%s must be a whole number from %s to %s, not “%s”"), param->name,
                           least.text, most.text, text);
  if (param->type == WEBER_PARAM_REAL)
    return g_strdup_printf(_("%s must be a number from %s to %s, not “%s”"), param->name,
                           least.text, most.text, text);
  g_autofree char *words = param->type == WEBER_PARAM_CHOICE
                               ? g_strjoinv(", ", (GStrv)param->choices)
                               : g_strdup("true, false");
  return g_strdup_printf(_("%s must be one of %s, not “%s”"), param->name, words, text);
}

static char *describe_unknown(const WeberPlugin *plugin, const char *name) {
  if (plugin->n_params == 0)
    return g_strdup_printf(_("no parameter “%s”; this solver has none"), name);
  g_autoptr(GString) names = g_string_new(NULL);
  for (guint i = 0; i < plugin->n_params; i++)
    g_string_append_printf(names, "%s%s", i ? ", " : "", plugin->params[i].name);
  return g_strdup_printf(_("no parameter “%s”; this solver has %s"), name, names->str);
}

guint params_find(const WeberPlugin *plugin, const char *name) {
  for (guint i = 0; i < plugin->n_params; i++)
    if (strcmp(plugin->params[i].name, name) == 0)
      return i;
  return WEBER_NONE;
}

double *params_resolve(const WeberPlugin *plugin, const WeberOptions *options, GError **error) {
  g_autofree double *values = g_new(double, plugin->n_params + 1);
  for (guint i = 0; i < plugin->n_params; i++)
    values[i] = plugin->params[i].initial;
  for (guint given = 0; given < options->params->len; given += 2) {
    const char *name = options->params->pdata[given];
    const char *text = options->params->pdata[given + 1];
    const guint index = params_find(plugin, name);
    if (index != WEBER_NONE) {
      values[index] = parse(&plugin->params[index], text);
      if (in_range(&plugin->params[index], values[index]))
        continue;
    }
    g_autofree char *message = index == WEBER_NONE ? describe_unknown(plugin, name)
                                                   : describe_refusal(&plugin->params[index], text);
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_USAGE, "%s: %s", plugin->id, message);
    return NULL;
  }
  return g_steal_pointer(&values);
}

GStrv params_describe(const WeberPlugin *plugin, const double *values) {
  GStrv lines = g_new0(char *, plugin->n_params + 1);
  for (guint i = 0; i < plugin->n_params; i++) {
    g_autofree char *text = weber_param_format(&plugin->params[i], values[i]);
    lines[i] = g_strconcat(plugin->params[i].name, "=", text, NULL);
  }
  return lines;
}
