/* Changing the document's unit. */
#include "app/commands/items.h"

#include "app/editor/reading.h"
#include "edit/items.h"
#include "io/batten/formulas.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static void change(const BtContext *context, BtUnit unit, bool converts)
{
    const BtDocument *old = context->state->document;
    g_autoptr(BtDocument) scaled = converts ? bt_document_converted(old, unit) : bt_document_relabelled(old, unit);
    if (!scaled) {
        bt_toast(GTK_WIDGET(context->window), _("In that unit a coordinate would pass 1e9. Nothing was changed."));
        return;
    }
    g_autoptr(GError) error = NULL;
    BtDocument *document = converts || !old->values ? bt_document_reconciled(scaled, old->unit)
                                                    : bt_document_with_value(scaled, NULL, NULL, &error);
    if (error) {
        bt_toast(GTK_WIDGET(context->window), error->message);
        return;
    }
    BtSettings settings = context->state->settings;
    settings.base_radius *= converts ? bt_unit_millimetres(old->unit) / bt_unit_millimetres(unit) : 1;
    bt_editor_set_settings(context->editor, settings);
    bt_editor_commit(context->editor, document, _("Change Unit"));
}

typedef struct {
    const BtContext *context;
    BtUnit unit;
} Question;

static void answer(const char *response, gpointer owner)
{
    const Question *question = owner;
    if (!g_str_equal(response, "cancel")) {
        change(question->context, question->unit, g_str_equal(response, "convert"));
    }
}

void bt_change_unit(const BtContext *context, const char *name)
{
    const BtDocument *document = context->state->document;
    BtUnit unit = document->unit;
    if (!bt_unit_parse(name, &unit) || unit == document->unit) {
        return;
    }
    BtBox box = bt_box_empty();
    for (int i = 0; i < document->count; i++) {
        box = bt_box_union(box, bt_answer_extent(bt_state_answer(context->state, i)));
    }
    if (document->count == 0 && document->guide_count == 0 && !document->picture.path) {
        change(context, unit, true);
        return;
    }
    const double size = bt_box_size(box) > 0 ? bt_box_size(box) : 1;
    const BtDecimal now = bt_decimal_rounded(size, 5);
    const BtDecimal converted =
        bt_decimal_rounded(size * bt_unit_millimetres(document->unit) / bt_unit_millimetres(unit), 5);
    g_autofree char *heading = g_strdup_printf(_("Change the Unit to %s?"), name);
    g_autofree char *body =
        g_strdup_printf(_("Converting keeps the size: %s\u00a0%s becomes %s\u00a0%s.\nRelabelling keeps the numbers: "
                          "it becomes %s\u00a0%s."),
                        now.text, bt_unit_name(document->unit), converted.text, name, now.text, name);
    const BtAlert alert = {
        heading,
        body,
        .responses = {{"cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT},
                      {"relabel", _("_Relabel"), ADW_RESPONSE_DEFAULT},
                      {"convert", _("Con_vert"), ADW_RESPONSE_SUGGESTED}},
        .answered = answer,
        .owner = g_memdup2(&(Question){context, unit}, sizeof(Question)),
        .release = g_free,
    };
    bt_alert_show(GTK_WIDGET(context->window), &alert);
}
