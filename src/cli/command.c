#include "cli/command.h"

#include "model/backdrop.h"
#include "model/quantity.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

BtExit bt_complain(const char *subject, const char *format, ...)
{
    g_autoptr(GString) line = g_string_new(NULL);
    if (subject) {
        g_string_append_printf(line, "%s: ", g_str_equal(subject, "-") ? _("standard input") : subject);
    }
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(line, format, arguments);
    va_end(arguments);
    fprintf(stderr, "batten-cli: %s\n", g_strdelimit(line->str, "\n\r", ' '));
    return BT_EXIT_BAD_INPUT;
}

bool bt_length_option(const char *name, const char *text, BtUnit unit, double *value)
{
    if (text && !(g_utf8_validate(text, -1, NULL) && bt_parse_length(text, unit, value, NULL) && *value > 0)) {
        bt_complain(NULL, _("--%s is “%s”; it should be a length above 0 and up to 1e9, such as 0.5, 1/16 or 2mm"),
                    name, text);
        return false;
    }
    return true;
}

BtExit bt_exit_for(const BtEvaluation *evaluation)
{
    for (int i = 0; i < evaluation->document->count; i++) {
        if (evaluation->results[i]->solution->status != BT_STATUS_OK) {
            return BT_EXIT_FALLS_SHORT;
        }
    }
    return BT_EXIT_OK;
}

static void tell_shortfalls(const char *path, const BtExport *export)
{
    g_autoptr(GPtrArray) sentences = bt_export_shortfalls(export);
    for (guint i = 0; i < sentences->len; i++) {
        bt_complain(path, "%s", (const char *)g_ptr_array_index(sentences, i));
    }
}

/* A picture's path is written as seen from the new file. */
static GBytes *contents_for(const char *output, const BtFormat *format, BtExport *export, GError **error)
{
    const BtDocument *document = export->document;
    g_autoptr(BtDocument) portable = bt_document_for_file(document, output);
    export->document = portable;
    GBytes *contents = bt_export_solve(export, error) ? bt_format_write(format, export, error) : NULL;
    export->document = document;
    return contents;
}

BtExit bt_write_output(const char *path, BtExport *export, const char *output)
{
    if (!output) {
        return bt_complain(NULL, _("name the file to write with -o"));
    }
    g_autoptr(GError) error = NULL;
    const BtFormat *format = bt_format_for_output(output, &error);
    g_autoptr(GBytes) contents = format ? contents_for(output, format, export, &error) : NULL;
    if (g_error_matches(error, BT_IO_ERROR, BT_IO_ERROR_NO_CURVE)) {
        tell_shortfalls(path, export);
        return BT_EXIT_FALLS_SHORT;
    }
    if (!contents || !bt_format_store(format, output, contents, &error)) {
        return bt_complain(output, "%s", error->message);
    }
    for (guint i = 0; i < export->reports->len; i++) {
        puts(g_ptr_array_index(export->reports, i));
    }
    fflush(stdout);
    tell_shortfalls(path, export);
    return bt_exit_for(export->evaluation);
}
