#include "app/import/question.h"

#include "app/import/table-form.h"
#include "app/widgets/job.h"
#include "app/widgets/widgets.h"
#include "io/svg/page.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

enum {
    SIZE_DIGITS = 4,
    SPACING = 8, /* pixels */
    PICTURE_WIDTH = 420,
    PICTURE_HEIGHT = 150,
    NOTE_CHARACTERS = 50, /* to a line */
};

static const char ACCEPT[] = "accept";
static const double LINE_WIDTH = 1.5;

static const char *const UNIT_TITLES[BT_UNIT_COUNT] = {
    [BT_UNIT_MM] = N_("Millimetres"),
    [BT_UNIT_CM] = N_("Centimetres"),
    [BT_UNIT_M] = N_("Metres"),
    [BT_UNIT_IN] = N_("Inches"),
    [BT_UNIT_PT] = N_("Points, 72 to the inch"),
    [BT_UNIT_PX] = N_("Pixels, 96 to the inch"),
};

typedef struct {
    BtQuestion question; /* its unit is the chosen one; its texts are gone */
    BtAttempt *attempt;  /* the last that is done */
    GCancellable *rereading;
    bool is_accepted; /* while the table was being read again */
    GtkWidget *dialog;
    BtTableForm *form;
    GtkWidget *picture, *size, *units, *notes;
} Asking;

static void draw_picture(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const Asking *asking = data;
    const BtThumbnail *thumbnail = asking->attempt->thumbnail;
    g_auto(BtPainter) painter = bt_painter_for(GTK_WIDGET(area), cr);
    for (guint i = 0; thumbnail && i < thumbnail->lines->len; i++) {
        const BtThumbnailLine *line = &g_array_index(thumbnail->lines, BtThumbnailLine, i);
        const guint32 own = bt_table_form_colour(asking->form, asking->attempt->document->items[line->curve]->name);
        const guint32 colour = own ? own : bt_ink_colour(BT_INK_CURVE, painter.dark);
        bt_thumbnail_trace(thumbnail, line, &painter);
        bt_set_colour(cr, colour, 1);
        cairo_set_line_width(cr, LINE_WIDTH);
        cairo_stroke(cr);
    }
}

static BtUnit unit_of(const Asking *asking)
{
    return bt_attempt_lacks_unit(asking->attempt) ? asking->question.unit : asking->attempt->document->unit;
}

static char *size_text(BtVec millimetres, BtUnit unit)
{
    const BtVec size = millimetres / bt_unit_millimetres(unit);
    /* Translators: a width, a height, and their unit. */
    return g_strdup_printf(_("%s × %s %s"), bt_decimal_rounded(creal(size), SIZE_DIGITS).text,
                           bt_decimal_rounded(cimag(size), SIZE_DIGITS).text, bt_unit_name(unit));
}

/* The size is given a second time in another unit, in which a wrong choice stands out. */
static void show_size(const Asking *asking)
{
    if (!asking->attempt->document || !asking->attempt->thumbnail) {
        gtk_label_set_label(GTK_LABEL(asking->size), "");
        return;
    }
    const BtBox box = asking->attempt->thumbnail->bounds;
    const BtUnit unit = unit_of(asking);
    const BtVec millimetres = bt_vec(box.right - box.left, box.top - box.bottom) * bt_unit_millimetres(unit);
    const bool is_large = fmax(creal(millimetres), cimag(millimetres)) >= bt_unit_millimetres(BT_UNIT_M);
    const BtUnit metric = is_large ? BT_UNIT_M : BT_UNIT_MM;
    g_autofree char *own = size_text(millimetres, unit);
    g_autofree char *other = size_text(millimetres, metric == unit ? BT_UNIT_IN : metric);
    g_autofree char *markup = g_markup_printf_escaped("<b>%s</b>\u2003<span alpha='65%%'>%s</span>", own, other);
    gtk_label_set_markup(GTK_LABEL(asking->size), markup);
}

static void show_attempt(Asking *asking)
{
    const BtAttempt *attempt = asking->attempt;
    bt_table_form_show(asking->form, &attempt->reading.offer);
    const char *lack = bt_table_form_lack(asking->form);
    g_autofree char *notes = bt_attempt_notes(attempt, "\n");
    const char *text = lack ? lack : attempt->error ? attempt->error->message : notes;
    gtk_label_set_label(GTK_LABEL(asking->notes), text);
    gtk_widget_set_css_classes(asking->notes, (const char *[]){lack             ? "dim-label"
                                                               : attempt->error ? "error"
                                                                                : "warning",
                                                               NULL});
    gtk_widget_set_visible(asking->notes, text != NULL);
    gtk_widget_set_visible(asking->units, bt_attempt_lacks_unit(attempt));
    bt_alert_enable(asking->dialog, ACCEPT, attempt->document != NULL);
    show_size(asking);
    gtk_widget_queue_draw(asking->picture);
}

static void on_reread(gpointer owner, gpointer attempt, gpointer output)
{
    Asking *asking = owner;
    bt_attempt_unref(asking->attempt);
    asking->attempt = bt_attempt_ref(attempt);
    show_attempt(asking);
    if (asking->is_accepted && asking->attempt->document) {
        bt_alert_close(asking->dialog, ACCEPT);
    } else {
        asking->is_accepted = false;
    }
}

static void on_choice(gpointer owner)
{
    static const BtJob REREADING = {bt_attempt_run, on_reread, bt_attempt_unref, g_free};
    Asking *asking = owner;
    BtTableChoice choice = bt_table_form_choice(asking->form);
    bt_job_start(&asking->rereading, &REREADING, asking,
                 bt_attempt_new(asking->attempt->format, NULL, asking->attempt->contents, &choice));
    bt_table_choice_clear(&choice);
    bt_alert_enable(asking->dialog, ACCEPT, FALSE);
}

static void on_unit(GtkToggleButton *button, Asking *asking)
{
    if (gtk_toggle_button_get_active(button)) {
        bt_unit_parse(gtk_button_get_label(GTK_BUTTON(button)), &asking->question.unit);
        show_size(asking);
    }
}

/* Enter accepts from a field, a tick or a unit. It may come sooner than the reading of what was typed. */
static gboolean on_key(GtkEventControllerKey *keys, guint key, guint code, GdkModifierType held, Asking *asking)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(asking->dialog));
    const bool is_in_form =
        focus && (GTK_IS_TEXT(focus) || GTK_IS_CHECK_BUTTON(focus) || gtk_widget_is_ancestor(focus, asking->units));
    const bool accepts = is_in_form && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter);
    asking->is_accepted = accepts && asking->rereading;
    if (accepts && !asking->rereading && asking->attempt->document) {
        bt_alert_close(asking->dialog, ACCEPT);
    }
    return accepts;
}

static void on_response(const char *response, gpointer owner)
{
    const Asking *asking = owner;
    if (!g_str_equal(response, ACCEPT) || !asking->attempt->document) {
        return;
    }
    if (bt_attempt_lacks_unit(asking->attempt)) {
        bt_svg_page_name_unit(asking->attempt->document, asking->question.unit);
    }
    asking->question.accepted(asking->question.owner, asking->attempt->document);
}

/* The dialog may still show for a moment. */
static void release_owner(gpointer owner)
{
    Asking *asking = owner;
    bt_job_cancel(&asking->rereading);
    asking->question.release(asking->question.owner);
}

static void asking_free(Asking *asking)
{
    bt_job_cancel(&asking->rereading);
    bt_table_form_free(asking->form);
    bt_attempt_unref(asking->attempt);
    g_free(asking);
}

static GtkWidget *new_units(Asking *asking)
{
    GtkWidget *row = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, NULL);
    gtk_widget_add_css_class(row, "linked");
    for (int unit = 0; unit < BT_UNIT_COUNT; unit++) {
        GtkToggleButton *button = GTK_TOGGLE_BUTTON(gtk_toggle_button_new_with_label(bt_unit_name((BtUnit)unit)));
        bt_widget_describe(GTK_WIDGET(button), _(UNIT_TITLES[unit]));
        gtk_toggle_button_set_group(button, GTK_TOGGLE_BUTTON(gtk_widget_get_first_child(row)));
        gtk_box_append(GTK_BOX(row), GTK_WIDGET(button));
        gtk_toggle_button_set_active(button, unit == (int)asking->question.unit);
        g_signal_connect(button, "toggled", G_CALLBACK(on_unit), asking);
    }
    return row;
}

static GtkWidget *new_contents(Asking *asking)
{
    asking->picture = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", PICTURE_WIDTH, "content-height",
                                   PICTURE_HEIGHT, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    gtk_widget_add_css_class(asking->picture, "card");
    gtk_accessible_update_property(GTK_ACCESSIBLE(asking->picture), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("The curves as they are read"), -1);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(asking->picture), draw_picture, asking, NULL);
    asking->size = gtk_label_new(NULL);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", SPACING, "column-spacing", 2 * SPACING, NULL);
    asking->form = bt_table_form_new(grid, on_choice, asking);
    asking->units = bt_form_add_row(grid, _("Unit"), new_units(asking));
    asking->notes = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "justify",
                                 GTK_JUSTIFY_CENTER, "max-width-chars", NOTE_CHARACTERS, NULL);
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, SPACING));
    gtk_box_append(box, asking->picture);
    gtk_box_append(box, asking->size);
    gtk_box_append(box, GTK_WIDGET(grid));
    gtk_box_append(box, asking->notes);
    return GTK_WIDGET(box);
}

/* Returns the heading. */
static const char *phrase(const BtTableOffer *offer, const char *name, char **body)
{
    if (offer->sheets && offer->sheets->len > 1) {
        *body = g_strdup_printf(_("“%s” has several sheets of numbers."), name);
        return _("Which Sheet?");
    }
    if (offer->doubts_columns) {
        *body = g_strdup_printf(_("“%s” does not say which columns are x and y."), name);
        return _("Which Columns?");
    }
    if (offer->stations) {
        *body = g_strdup_printf(_("“%s” can be read as lines over stations."), name);
        return _("Which Lines?");
    }
    if (offer->has_lift && !offer->names_base_circle) {
        *body = g_strdup_printf(_("“%s” has a lift for each angle."), name);
        return _("Which Base Circle?");
    }
    *body = g_strdup_printf(_("“%s” does not say what its numbers measure."), name);
    return _("Which Unit?");
}

void bt_question_ask(GtkWindow *parent, const BtQuestion *question, BtAttempt *attempt)
{
    Asking *asking = g_new(Asking, 1);
    *asking = (Asking){*question, .attempt = bt_attempt_ref(attempt)};
    g_autofree char *body = NULL;
    const char *heading = phrase(&attempt->reading.offer, question->name, &body);
    const BtAlert alert = {
        heading,
        body,
        new_contents(asking),
        .responses = {{"cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT}, {ACCEPT, question->verb, ADW_RESPONSE_SUGGESTED}},
        .answered = on_response,
        .owner = asking,
        .release = release_owner,
    };
    asking->dialog = bt_alert_show(GTK_WIDGET(parent), &alert);
    GtkEventController *keys = bt_widget_control(asking->dialog, gtk_event_controller_key_new());
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), asking);
    g_signal_connect_swapped(asking->dialog, "destroy", G_CALLBACK(asking_free), asking);
    show_attempt(asking);
    if (attempt->document) {
        bt_alert_focus_default(asking->dialog);
    } else {
        bt_table_form_focus(asking->form);
    }
}
