/* The menus and fields of an export. It shows only the rows that have a say, and emits "changed". */
#pragma once

#include "app/export/choices.h"
#include "app/widgets/widgets.h"

#define BT_TYPE_EXPORT_FORM (bt_export_form_get_type())
G_DECLARE_FINAL_TYPE(BtExportForm, bt_export_form, BT, EXPORT_FORM, GtkGrid)

/* Fills the form with the remembered choices. It keeps the document, and `own` for bt_export_choices_recall(). */
void bt_export_form_start(BtExportForm *form, const BtDocument *document, GHashTable *own, bool has_loop);

const BtExportChoices *bt_export_form_choices(BtExportForm *form);

/* Has a field commit what is typed in it. False if that is refused. */
bool bt_export_form_settle(BtExportForm *form);
