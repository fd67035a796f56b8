/* batten: the editor. */
#include "app/application.h"
#include "platform/platform.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

/* The first folder that holds a catalogue in one of the user's languages: the build's, or that of the prefix. */
static char *find_catalogues(void)
{
    static const char *const NEAR_PROGRAM[] = {"po", "../share/locale"};
    for (guint i = 0; i < G_N_ELEMENTS(NEAR_PROGRAM); i++) {
        g_autofree char *folder = bt_beside_program(NEAR_PROGRAM[i]);
        for (const char *const *language = g_get_language_names(); folder && *language; language++) {
            g_autofree char *path = g_build_filename(folder, *language, "LC_MESSAGES", GETTEXT_PACKAGE ".mo", NULL);
            if (g_file_test(path, G_FILE_TEST_EXISTS)) {
                return g_steal_pointer(&folder);
            }
        }
    }
    return g_strdup(BT_LOCALE_DIR);
}

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    g_autofree char *catalogues = find_catalogues();
    bindtextdomain(GETTEXT_PACKAGE, catalogues);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
    g_set_application_name(_("Batten"));

    g_autoptr(AdwApplication) application = bt_application_new(G_APPLICATION_DEFAULT_FLAGS);
    bt_before_termination(bt_application_keep_work);
    return g_application_run(G_APPLICATION(application), argc, argv);
}
