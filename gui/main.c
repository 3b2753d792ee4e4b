#include "app/application.h"

#include <libintl.h>
#include <locale.h>

int main(int argc, char **argv) {
  setlocale(LC_ALL, "");
  textdomain(GETTEXT_PACKAGE);
  g_autoptr(WeberApplication) application = weber_application_new();
  return g_application_run(G_APPLICATION(application), argc, argv);
}
