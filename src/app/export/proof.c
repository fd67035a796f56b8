#include "app/export/proof.h"

#include "io/write/selection.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const guint MOST_SENTENCES = 4;

BtProof *bt_proof_new(const BtDocument *document, const BtFormat *format)
{
    BtProof *proof = g_atomic_rc_box_new0(BtProof);
    proof->document = bt_document_ref(document);
    proof->chosen = g_new(bool, document->count);
    for (int i = 0; i < document->count; i++) {
        proof->chosen[i] = !document->curves[i]->hidden || document->count == 1;
    }
    proof->format = format;
    proof->export = bt_export_of(document);
    proof->export.first_number = 1;
    proof->export.progress = &proof->progress;
    return proof;
}

BtProof *bt_proof_ref(BtProof *proof)
{
    return g_atomic_rc_box_acquire(proof);
}

static void proof_clear(gpointer data)
{
    BtProof *proof = data;
    g_clear_pointer(&proof->sketch, bt_sketch_free);
    g_clear_pointer(&proof->contents, g_bytes_unref);
    g_clear_error(&proof->error);
    bt_export_clear(&proof->export);
    g_free(proof->chosen);
    bt_document_unref(proof->document);
}

void bt_proof_unref(BtProof *proof)
{
    g_atomic_rc_box_release_full(proof, proof_clear);
}

void bt_proof_work(BtProof *proof, GCancellable *cancel)
{
    BtDocument *selection = bt_export_selection(proof->document, proof->chosen, cancel, &proof->error);
    if (!selection) {
        return;
    }
    if (selection->count == 0 && proof->document->count > 0) {
        g_set_error_literal(&proof->error, BT_IO_ERROR, BT_IO_ERROR_VALUE, _("no curve is chosen; show or select one"));
    }
    bt_document_unref(proof->document);
    BtExport *export = &proof->export;
    export->document = proof->document = selection;
    export->cancel = cancel;
    proof->contents = proof->error ? NULL : bt_format_write(proof->format, export, &proof->error);
    if (proof->contents) {
        proof->sketch = bt_sketch_new(export);
    }
    export->cancel = NULL;
}

char *bt_proof_tally(const BtProof *proof)
{
    const BtExport *export = &proof->export;
    if (!proof->contents) {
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

char *bt_proof_facts(const BtProof *proof)
{
    if (!proof->contents) {
        return g_strdup("");
    }
    const BtBox box = proof->export.bounds;
    const int decimals = MAX(0, 3 - (int)floor(log10(bt_box_size(box))));
    g_autofree char *size = g_format_size(g_bytes_get_size(proof->contents));
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("%s × %s %s, in a file of %s"), bt_decimal_fixed(box.right - box.left, decimals).text,
                    bt_decimal_fixed(box.top - box.bottom, decimals).text, bt_unit_name(proof->document->unit), size);
    return with_sentences(text, proof->export.reports);
}

/* An error's text is made to follow a file's name. */
static char *as_sentence(const char *text)
{
    GString *sentence = g_string_append_unichar(g_string_new(NULL), g_unichar_totitle(g_utf8_get_char(text)));
    const char *stop = C_("end of a sentence", ".");
    g_string_append(g_string_append(sentence, g_utf8_next_char(text)), g_str_has_suffix(text, stop) ? "" : stop);
    return g_string_free(sentence, FALSE);
}

char *bt_proof_warnings(const BtProof *proof)
{
    if (!proof->contents) {
        return as_sentence(proof->error->message);
    }
    g_autoptr(GPtrArray) sentences = bt_export_shortfalls(&proof->export);
    return with_sentences(g_string_new(NULL), sentences);
}

int bt_proof_inside(const BtProof *proof)
{
    const GPtrArray *results = proof->export.results;
    int inside = 0;
    for (guint i = 0; i < results->len; i++) {
        const BtResult *result = g_ptr_array_index(results, i);
        const int side = result->path && result->path->closed ? bt_sign(result->certificate->measures.area, 0) : 0;
        if (side == 0 || side == -inside) {
            return 0;
        }
        inside = side;
    }
    return inside;
}
