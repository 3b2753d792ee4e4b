#include "common/figures.h"

#include <glib/gi18n-lib.h>
#include <math.h>

G_GNUC_PRINTF(2, 3) static WeberNumberText figure(double value, const char *format, ...) {
  WeberNumberText out = weber_readable_text(value);
  if (isfinite(value)) {
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(out.text, sizeof out.text, format, arguments);
    va_end(arguments);
  }
  return out;
}

WeberNumberText cli_cost_text(double cost) {
  return cost == trunc(cost) && fabs(cost) < 1e18 ? weber_exact_text(cost)
                                                  : figure(cost, "%.12g", cost);
}

WeberNumberText cli_ratio_text(double ratio) {
  return ratio == 1 ? weber_exact_text(1) : figure(ratio, "%.4f", ceil(ratio * 1e4 - 1e-9) / 1e4);
}

WeberNumberText cli_share_text(double share) { return figure(share, _("%.2f%%"), 100 * share); }

WeberNumberText cli_time_text(double seconds) {
  if (seconds < 1)
    return figure(seconds, _("%.1f ms"), 1000 * seconds);
  if (seconds < 120)
    return figure(seconds, _("%.2f s"), seconds);
  if (seconds < 7200)
    return figure(seconds, _("%.1f min"), seconds / 60);
  return figure(seconds, _("%.1f h"), seconds / 3600);
}

WeberNumberText cli_bytes_text(double bytes) {
  g_autofree char *size = g_format_size_full((guint64)fmin(bytes, 0x1p63), G_FORMAT_SIZE_IEC_UNITS);
  return figure(bytes > 0 ? bytes : NAN, "%s", size);
}
