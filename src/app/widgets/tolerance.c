#include "app/widgets/tolerance.h"

#include "app/widgets/field.h"
#include "model/quantity.h"
#include "numeric/decimal.h"

#include "app/widgets/preferences.h"
#include <glib/gi18n-lib.h>

/* Shares of the curve's size. The first is about what a tape measure or a tracing is out by, and too small to see. */
static const double FIRST_SHARE = 2e-4;
static const double FIRST_OUTLINE_SHARE = 1.5e-3; /* two units of a letter, or a twentieth of an icon's pixel */
static const double LEAST_SHARE = 1e-6;
static const double MOST_SHARE = 3e-2;
/* In powers of ten: what an arrow key, and Page Up, move the slider by. */
static const double KEY_STEP = 0.1;
static const double PAGE_STEP = 0.5;
static const int TYPED_DIGITS = 4;

struct _BtTolerance {
    GtkBox parent;
    BtUnit unit;
    double value;
    const char *key; /* that remembers it */
    BtField *field;
    GtkRange *slider;
    GtkWidget *offer;
    double offered;
};

G_DEFINE_FINAL_TYPE(BtTolerance, bt_tolerance, GTK_TYPE_BOX)

static guint changed_signal;

double bt_tidy_tolerance(double value)
{
    const double typed = bt_decimal_value(value, TYPED_DIGITS);
    const double digit = pow(10, floor(log10(value)) - 1);
    return fabs(typed - value) <= 1e-9 * value ? typed : bt_decimal_value(digit * floor(value / digit), 2);
}

double bt_tolerance_value(BtTolerance *tolerance)
{
    return tolerance->value;
}

static void set_value(BtTolerance *tolerance, double value)
{
    const bool changes = value != tolerance->value;
    tolerance->value = value;
    bt_field_show(tolerance->field, bt_decimal_rounded(value, TYPED_DIGITS).text, BT_FIELD_PLAIN);
    if (changes) {
        g_settings_set_double(bt_preferences("window"), tolerance->key, value * bt_unit_millimetres(tolerance->unit));
        g_signal_emit(tolerance, changed_signal, 0);
    }
}

/* The slider gives two digits. */
static void slide(BtTolerance *tolerance)
{
    const double power = gtk_range_get_value(tolerance->slider);
    set_value(tolerance, bt_round_to_step(pow(10, power), pow(10, floor(power) - 1)));
}

static void set_exactly(BtTolerance *tolerance, double value)
{
    g_signal_handlers_block_by_func(tolerance->slider, slide, tolerance);
    gtk_range_set_value(tolerance->slider, log10(value));
    g_signal_handlers_unblock_by_func(tolerance->slider, slide, tolerance);
    set_value(tolerance, value);
}

static void take_text(BtTolerance *tolerance, const char *text)
{
    double value = 0;
    g_autoptr(GError) error = NULL;
    if (!bt_parse_length(text, tolerance->unit, &value, &error) || value <= 0) {
        bt_field_refuse(tolerance->field, error ? error->message : _("A tolerance must be above 0."));
        return;
    }
    set_exactly(tolerance, bt_tidy_tolerance(value));
}

void bt_tolerance_offer(BtTolerance *tolerance, double needed)
{
    gtk_widget_set_visible(tolerance->offer, needed > tolerance->value && isfinite(needed));
    if (gtk_widget_get_visible(tolerance->offer)) {
        const double digit = pow(10, floor(log10(needed)) - 1);
        tolerance->offered = bt_decimal_value(digit * ceil(needed / digit - 1e-9), 2);
        /* Translators: a tolerance and its unit. */
        g_autofree char *label = g_strdup_printf(_("Try %s %s"), bt_decimal_rounded(tolerance->offered, 2).text,
                                                 bt_unit_name(tolerance->unit));
        gtk_button_set_label(GTK_BUTTON(tolerance->offer), label);
    }
}

static void take_offer(BtTolerance *tolerance)
{
    set_exactly(tolerance, tolerance->offered);
}

static BtTolerance *tolerance_new(double size, BtUnit unit, const char *key, double first_share)
{
    BtTolerance *tolerance = g_object_new(BT_TYPE_TOLERANCE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    tolerance->unit = unit;
    tolerance->key = key;
    tolerance->field = g_object_new(BT_TYPE_FIELD, NULL);
    bt_field_describe(tolerance->field, _("Tolerance"), NULL);
    GtkBox *row = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8));
    gtk_box_append(row, gtk_label_new(_("Tolerance")));
    gtk_box_append(row, GTK_WIDGET(tolerance->field));
    gtk_box_append(row, gtk_label_new(bt_unit_name(unit)));
    gtk_widget_add_css_class(gtk_widget_get_last_child(GTK_WIDGET(row)), "dim-label");
    gtk_box_append(row,
                   tolerance->offer = g_object_new(GTK_TYPE_BUTTON, "visible", FALSE, "focus-on-click", FALSE, NULL));
    g_signal_connect_swapped(tolerance->offer, "clicked", G_CALLBACK(take_offer), tolerance);
    gtk_box_append(GTK_BOX(tolerance), GTK_WIDGET(row));

    GtkAdjustment *powers =
        gtk_adjustment_new(0, log10(LEAST_SHARE * size), log10(MOST_SHARE * size), KEY_STEP, PAGE_STEP, 0);
    tolerance->slider = GTK_RANGE(gtk_scale_new(GTK_ORIENTATION_HORIZONTAL, powers));
    bt_widget_describe(GTK_WIDGET(tolerance->slider), _("How Far the Curve May Move"));
    gtk_box_append(GTK_BOX(tolerance), GTK_WIDGET(tolerance->slider));

    g_signal_connect_swapped(tolerance->field, "typed", G_CALLBACK(take_text), tolerance);
    g_signal_connect_swapped(tolerance->slider, "value-changed", G_CALLBACK(slide), tolerance);
    const double last = g_settings_get_double(bt_preferences("window"), key) / bt_unit_millimetres(unit);
    const bool suits = last >= LEAST_SHARE * size && last <= MOST_SHARE * size;
    tolerance->value = suits ? bt_tidy_tolerance(last) : bt_round_step(first_share * size);
    set_exactly(tolerance, tolerance->value);
    return tolerance;
}

BtTolerance *bt_tolerance_new(double size, BtUnit unit)
{
    return tolerance_new(size, unit, "fairing-tolerance", FIRST_SHARE);
}

BtTolerance *bt_tolerance_new_for_outlines(double size, BtUnit unit)
{
    return tolerance_new(size, unit, "outline-tolerance", FIRST_OUTLINE_SHARE);
}

static void bt_tolerance_class_init(BtToleranceClass *class)
{
    changed_signal = g_signal_new("changed", BT_TYPE_TOLERANCE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void bt_tolerance_init(BtTolerance *tolerance)
{
}
