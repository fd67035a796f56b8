/* batten-cli: everything that needs no window. */
#include "cli/input.h"
#include "platform/platform.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <locale.h>
#include <stdio.h>

static const BtCommand *const COMMANDS[] = {
    &bt_command_solve, &bt_command_check,    &bt_command_convert, &bt_command_repair,
    &bt_command_fair,  &bt_command_simplify, &bt_command_compare, &bt_command_trace,
};

static void print_methods(void)
{
    printf("%s\n", _("Methods, and their options with the default first:"));
    for (const BtMethod *const *method = bt_methods; *method; method++) {
        printf("  %-12s %s\n", (*method)->name, _((*method)->summary));
        for (int i = 0; i < bt_method_option_count(*method); i++) {
            const BtOption *option = &(*method)->options[i];
            printf("  %-12s %s=%s", "", option->name, option->choices ? "" : "JSON");
            for (const BtChoice *choice = option->choices; choice && choice->json; choice++) {
                const int quotes = *choice->json == '"';
                printf("%s%.*s", choice == option->choices ? "" : "|", (int)strlen(choice->json) - 2 * quotes,
                       choice->json + quotes);
            }
            putchar('\n');
        }
    }
}

/* An extension may have a row that reads and then one that writes, which share a line here. */
static void print_formats(void)
{
    printf("%s\n", _("Formats:"));
    for (const BtFormat *const *format = bt_formats; *format; format++) {
        const BtFormat *first = *format;
        format += format[1] && g_str_equal(format[1]->extension, first->extension);
        const char *ways = !first->read ? _("written") : (*format)->write ? _("read and written") : _("read");
        g_autofree char *extensions = g_strjoin(" .", first->extension, first->alias, NULL);
        printf("  .%-11s %s, %s\n", extensions, _(first->title), ways);
    }
}

static void print_overview(void)
{
    printf("%s\n\n%s\n",
           _("Usage: batten-cli COMMAND FILE [OPTION…]\nSolves, checks and exports fair plane curves. "
             "FILE may be - for standard input."),
           _("Commands:"));
    for (guint i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        printf("  %-12s %s\n", COMMANDS[i]->name, _(COMMANDS[i]->summary));
    }
    putchar('\n');
    print_methods();
    putchar('\n');
    print_formats();
    printf("\n%s\n", _("Exit status: 0 if every curve is ok, 1 if one falls short, 2 for bad input or usage.\n"
                       "Points and spans count from 0. “batten-cli COMMAND --help” lists a command's options."));
}

static BtExit run_command(const BtCommand *command, char **words)
{
    gboolean wants_help = FALSE;
    g_auto(GStrv) files = NULL;
    const GOptionEntry own[] = {
        {"help", 'h', 0, G_OPTION_ARG_NONE, &wants_help, N_("Show this help"), NULL},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &files, NULL, NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_autofree char *program = g_strconcat("batten-cli ", command->name, NULL);
    g_set_prgname(program);
    g_autoptr(GOptionContext) context = g_option_context_new(command->usage);
    g_option_context_set_summary(context, _(command->summary));
    g_option_context_set_help_enabled(context, FALSE);
    g_option_context_add_main_entries(context, command->options, GETTEXT_PACKAGE);
    g_option_context_add_main_entries(context, bt_unit_options, GETTEXT_PACKAGE);
    if (!command->reads_picture) {
        g_option_context_add_main_entries(context, bt_input_options, GETTEXT_PACKAGE);
    }
    g_option_context_add_main_entries(context, own, GETTEXT_PACKAGE);

    g_auto(GStrv) arguments = g_strdupv(words);
    g_autoptr(GError) error = NULL;
    if (!g_option_context_parse_strv(context, &arguments, &error)) {
        return bt_complain(NULL, _("%s; see “%s --help”"), error->message, program);
    }
    if (wants_help) {
        g_autofree char *help = g_option_context_get_help(context, TRUE, NULL);
        fputs(help, stdout);
        print_methods();
        return BT_EXIT_OK;
    }
    if (!files || files[1]) {
        return bt_complain(NULL, _("give one file: %s %s"), program, command->usage);
    }
    g_autoptr(BtDocument) document = command->reads_picture ? bt_input_blank() : bt_input_load(files[0]);
    return document ? command->run(files[0], document) : BT_EXIT_BAD_INPUT;
}

static BtExit run(char **words)
{
    if (!words[0]) {
        return bt_complain(NULL, _("give a command; “batten-cli --help” lists them"));
    }
    if (g_str_equal(words[0], "--help") || g_str_equal(words[0], "-h")) {
        print_overview();
        return BT_EXIT_OK;
    }
    if (g_str_equal(words[0], "--version")) {
        puts("batten-cli " BT_VERSION);
        return BT_EXIT_OK;
    }
    for (guint i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        if (g_str_equal(words[0], COMMANDS[i]->name)) {
            return run_command(COMMANDS[i], words);
        }
    }
    return bt_complain(NULL, _("there is no command “%s”; “batten-cli --help” lists them"), words[0]);
}

int main(int argc, char **argv)
{
    /* Only the encoding follows the locale. Scripts read the words and the numbers. */
    setlocale(LC_CTYPE, "");
    bt_use_binary_streams();

    const BtExit status = run(argv + 1);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        return bt_complain(NULL, _("cannot write to standard output: %s"), g_strerror(errno));
    }
    return status;
}
