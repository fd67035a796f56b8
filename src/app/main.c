/* batten: the editor. */
#include "app/application.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, BT_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
    g_set_application_name(_("Batten"));

    g_autoptr(AdwApplication) application = bt_application_new(G_APPLICATION_DEFAULT_FLAGS);
    bt_application_keep_work_on_signals();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
