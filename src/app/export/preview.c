#include "app/export/preview.h"

#include "io/export/selection.h"
#include "io/font/font.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const guint MOST_SENTENCES = 4;

BtExportPreview *bt_export_preview_new(const BtDocument *document, const BtEvaluation *known, const BtFormat *format)
{
    BtExportPreview *preview = g_atomic_rc_box_new0(BtExportPreview);
    preview->document = bt_document_ref(document);
    preview->selection = bt_id_set_new(0);
    for (int i = 0; i < document->count; i++) {
        bt_id_set_add(preview->selection,
                      !document->items[i]->hidden || document->count == 1 ? document->items[i]->id : 0);
    }
    preview->format = format;
    preview->export = bt_export_of(document);
    preview->export.evaluation = bt_evaluation_ref(known);
    preview->export.first_number = 1;
    preview->export.progress = &preview->progress;
    return preview;
}

BtExportPreview *bt_export_preview_ref(BtExportPreview *preview)
{
    return g_atomic_rc_box_acquire(preview);
}

static void preview_clear(gpointer data)
{
    BtExportPreview *preview = data;
    g_clear_pointer(&preview->sketch, bt_sketch_free);
    g_clear_pointer(&preview->contents, g_bytes_unref);
    g_clear_error(&preview->error);
    bt_export_clear(&preview->export);
    g_clear_pointer(&preview->selection, g_hash_table_unref);
    bt_document_unref(preview->document);
}

void bt_export_preview_unref(BtExportPreview *preview)
{
    g_atomic_rc_box_release_full(preview, preview_clear);
}

void bt_export_preview_work(BtExportPreview *preview, GCancellable *cancel)
{
    BtDocument *selection = bt_export_selection(preview->document, &preview->export.evaluation, preview->selection,
                                                cancel, &preview->error);
    if (!selection) {
        return;
    }
    if (selection->count == 0 && preview->document->count > 0) {
        g_set_error_literal(&preview->error, BT_IO_ERROR, BT_IO_ERROR_VALUE,
                            _("no curve is chosen; show or select one"));
    }
    bt_document_unref(preview->document);
    BtExport *export = &preview->export;
    export->document = preview->document = selection;
    export->cancel = cancel;
    preview->contents = preview->error ? NULL : bt_format_write(preview->format, export, &preview->error);
    if (preview->contents && !export->is_for_clipboard &&
        preview->format != &bt_format_ufo) { /* whose glyphs lie on each other */
        preview->sketch = bt_sketch_new(export);
    }
    export->cancel = NULL;
}

char *bt_export_preview_tally(const BtExportPreview *preview)
{
    const BtExport *export = &preview->export;
    if (!preview->contents) {
        return g_strdup(_("Cannot export"));
    }
    if (export->rows > 0) {
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d row", "%d rows", export->rows), export->rows);
    }
    if (export->sheets->len > 0) {
        return g_strdup_printf(
            g_dngettext(GETTEXT_PACKAGE, "%u sheet, and the report", "%u sheets, and the report", export->sheets->len),
            export->sheets->len);
    }
    const guint nodes = export->nodes->len;
    if (export->distance == 0) {
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u node, exact", "%u nodes, exact", nodes), nodes);
    }
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u node, within %s %s", "%u nodes, within %s %s", nodes),
                           nodes, bt_export_distance_text(export->distance).text, bt_unit_name(export->document->unit));
}

static char *with_sentences(GString *text, const GPtrArray *sentences)
{
    for (guint i = 0; i < MIN(sentences->len, MOST_SENTENCES); i++) {
        g_string_append_printf(text, "%s%s", text->len > 0 ? "\n" : "", (const char *)g_ptr_array_index(sentences, i));
    }
    if (sentences->len > MOST_SENTENCES) {
        g_string_append_printf(g_string_append_c(text, '\n'), _("And %u more."), sentences->len - MOST_SENTENCES);
    }
    return g_string_free(text, FALSE);
}

char *bt_export_preview_facts(const BtExportPreview *preview)
{
    if (!preview->contents) {
        return g_strdup("");
    }
    const BtBox box = preview->export.bounds;
    const int decimals = MAX(0, 3 - (int)floor(log10(bt_box_size(box))));
    g_autofree char *size = g_format_size(g_bytes_get_size(preview->contents));
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("%s × %s %s, in a file of %s"), bt_decimal_fixed(box.right - box.left, decimals).text,
                    bt_decimal_fixed(box.top - box.bottom, decimals).text, bt_unit_name(preview->document->unit), size);
    return with_sentences(text, preview->export.reports);
}

/* An error's text is made to follow a file's name. */
static char *as_sentence(const char *text)
{
    GString *sentence = g_string_append_unichar(g_string_new(NULL), g_unichar_totitle(g_utf8_get_char(text)));
    const char *stop = C_("end of a sentence", ".");
    g_string_append(g_string_append(sentence, g_utf8_next_char(text)), g_str_has_suffix(text, stop) ? "" : stop);
    return g_string_free(sentence, FALSE);
}

char *bt_export_preview_warnings(const BtExportPreview *preview)
{
    if (!preview->contents) {
        return as_sentence(preview->error->message);
    }
    g_autoptr(GPtrArray) sentences = bt_export_shortfalls(&preview->export);
    return with_sentences(g_string_new(NULL), sentences);
}
