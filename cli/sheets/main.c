/* weber-sheets: the commands that need the spreadsheet and drawing libraries. weber runs it. */
#include "common/command.h"
#include "sheets.h"

#include <glib/gi18n-lib.h>

static int run(int argc, char **argv) {
  const char *command = argc > 1 ? argv[1] : "";
  if (g_str_equal(command, "import"))
    return weber_import_main(argc - 1, argv + 1);
  if (g_str_equal(command, "report"))
    return weber_report_main(argc - 1, argv + 1);
  if (g_str_equal(command, "convert"))
    return weber_convert_sheets_main(argc - 1, argv + 1);
  return cli_fail_usage(_("there is no command “%s”"), command);
}

int main(int argc, char **argv) {
  cli_begin();
  return cli_end(run(argc, argv));
}
