#include "app/import/unit-dialog.h"

#include "app/widgets.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

enum {
    SIZE_DIGITS = 4,
    SPACING = 6,          /* pixels */
    NOTE_CHARACTERS = 40, /* to a line */
};

static const char *const UNIT_TITLES[BT_UNIT_COUNT] = {
    [BT_UNIT_MM] = N_("Millimetres"),
    [BT_UNIT_CM] = N_("Centimetres"),
    [BT_UNIT_M] = N_("Metres"),
    [BT_UNIT_IN] = N_("Inches"),
    [BT_UNIT_PT] = N_("Points, 72 to the inch"),
    [BT_UNIT_PX] = N_("Pixels, 96 to the inch"),
};

typedef struct {
    BtVec size;
    BtUnit unit;
    GtkWidget *own_size, *other_size;
} Answer;

static void show_size(GtkWidget *label, BtVec size, BtUnit unit)
{
    /* Translators: a width, a height, and their unit. */
    g_autofree char *text = g_strdup_printf(_("%s × %s %s"), bt_decimal_rounded(creal(size), SIZE_DIGITS).text,
                                            bt_decimal_rounded(cimag(size), SIZE_DIGITS).text, bt_unit_name(unit));
    gtk_label_set_label(GTK_LABEL(label), text);
}

/* The size is given a second time in another unit, in which a wrong choice stands out. */
static void on_toggled(GtkToggleButton *button, Answer *answer)
{
    if (!gtk_toggle_button_get_active(button)) {
        return;
    }
    bt_unit_parse(gtk_button_get_label(GTK_BUTTON(button)), &answer->unit);
    const BtVec millimetres = answer->size * bt_unit_millimetres(answer->unit);
    const bool is_large = fmax(creal(millimetres), cimag(millimetres)) >= bt_unit_millimetres(BT_UNIT_M);
    const BtUnit metric = is_large ? BT_UNIT_M : BT_UNIT_MM;
    const BtUnit other = metric == answer->unit ? BT_UNIT_IN : metric;
    show_size(answer->own_size, answer->size, answer->unit);
    show_size(answer->other_size, millimetres / bt_unit_millimetres(other), other);
}

static GtkWidget *new_buttons(Answer *answer, BtUnit chosen)
{
    GtkWidget *row = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "margin-bottom", SPACING, NULL);
    gtk_widget_add_css_class(row, "linked");
    for (int unit = 0; unit < BT_UNIT_COUNT; unit++) {
        GtkToggleButton *button = GTK_TOGGLE_BUTTON(gtk_toggle_button_new_with_label(bt_unit_name((BtUnit)unit)));
        bt_widget_describe(GTK_WIDGET(button), _(UNIT_TITLES[unit]));
        gtk_toggle_button_set_group(button, GTK_TOGGLE_BUTTON(gtk_widget_get_first_child(row)));
        gtk_box_append(GTK_BOX(row), GTK_WIDGET(button));
        g_signal_connect(button, "toggled", G_CALLBACK(on_toggled), answer);
        gtk_toggle_button_set_active(button, unit == (int)chosen);
    }
    return row;
}

static GtkWidget *append_label(GtkBox *box, const char *text, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER,
                                    "max-width-chars", NOTE_CHARACTERS, NULL);
    gtk_widget_add_css_class(label, style);
    gtk_box_append(box, label);
    return label;
}

GtkWidget *bt_unit_dialog_new(GtkWindow *parent, const BtUnitQuestion *question)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(parent, _("Which Unit?"), NULL));
    adw_message_dialog_format_body(dialog, _("“%s” does not say what its numbers measure."), question->name);
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), BT_UNIT_DIALOG_ACCEPT, question->verb, NULL);
    adw_message_dialog_set_response_appearance(dialog, BT_UNIT_DIALOG_ACCEPT, ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, BT_UNIT_DIALOG_ACCEPT);
    adw_message_dialog_set_close_response(dialog, "cancel");

    Answer *answer = g_new0(Answer, 1);
    g_object_set_data_full(G_OBJECT(dialog), "answer", answer, g_free);
    const BtBox bounds = question->bounds;
    answer->size = bt_vec(bounds.right - bounds.left, bounds.top - bounds.bottom);
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, SPACING));
    answer->own_size = append_label(box, "", "title-3");
    answer->other_size = append_label(box, "", "dim-label");
    gtk_box_prepend(box, new_buttons(answer, question->unit));
    if (question->notes) {
        gtk_widget_set_margin_top(append_label(box, question->notes, "warning"), SPACING);
    }
    adw_message_dialog_set_extra_child(dialog, GTK_WIDGET(box));
    return GTK_WIDGET(dialog);
}

BtUnit bt_unit_dialog_unit(AdwMessageDialog *dialog)
{
    return ((const Answer *)g_object_get_data(G_OBJECT(dialog), "answer"))->unit;
}
