#include "app/panel/amount.h"

#include "app/editor/coordinates.h"
#include "io/batten/formulas.h"

#include <glib/gi18n-lib.h>

const char *bt_define_value(BtEditor *editor, BtField *field)
{
    g_auto(GStrv) parts = g_strsplit(bt_field_text(field), "=", 2);
    if (g_strv_length(parts) < 2) {
        bt_field_refuse(field, _("Type a name, = and a number, such as W = 120."));
        return NULL;
    }
    const char *name = g_intern_string(g_strstrip(parts[0]));
    const BtDocument *old = bt_editor_state(editor)->document;
    if (bt_values_find(old->values, name).text == g_intern_string(g_strstrip(parts[1]))) {
        return name;
    }
    g_autoptr(GError) error = NULL;
    BtDocument *document = bt_document_with_value(old, name, parts[1], &error);
    if (!document) {
        bt_field_refuse(field, error->message);
        return NULL;
    }
    bt_editor_commit(editor, document, _("Set Value"));
    return name;
}

static bool parse_plain(const char *text, BtAmountKind kind, BtUnit unit, double *value, GError **error)
{
    switch (kind) {
    case BT_AMOUNT_LENGTH:
        return bt_parse_length(text, unit, value, error);
    case BT_AMOUNT_ANGLE:
        return bt_parse_angle(text, value, error);
    case BT_AMOUNT_RADIUS:
        return bt_parse_radius(text, unit, value, error);
    default:
        return bt_parse_number(text, value, error);
    }
}

/* Its number is held to what could be typed. */
static bool parse_expression(const BtDocument *document, const char *text, BtAmountKind kind, BtFormula *amount,
                             GError **error)
{
    g_autofree char *curvature = g_strdup_printf("1 / (%s)", text);
    return bt_values_evaluate(document->values, text, document->unit, amount, error) &&
           parse_plain(bt_decimal_exact(amount->value).text, kind, document->unit, &(double){0}, error) &&
           (kind != BT_AMOUNT_RADIUS || bt_values_evaluate(document->values, curvature, document->unit, amount, error));
}

bool bt_read_amount(BtEditor *editor, BtField *field, BtAmountKind kind, BtFormula *amount)
{
    g_autofree char *typed = g_strstrip(g_strdup(bt_field_text(field)));
    const char *text = strchr(typed, '=') ? bt_define_value(editor, field) : typed;
    if (!text) {
        return false;
    }
    const BtDocument *document = bt_editor_state(editor)->document;
    g_autoptr(GError) error = NULL;
    const bool is_named = bt_values_are_named(document->values, text);
    if (is_named && parse_expression(document, text, kind, amount, &error)) {
        return true;
    }
    amount->text = NULL;
    g_autoptr(GError) plain = NULL;
    if (parse_plain(text, kind, document->unit, &amount->value, &plain)) {
        return true;
    }
    const bool is_new = is_named && !text[bt_name_length(text)] && !bt_values_find(document->values, text).name;
    g_autofree char *why =
        is_new ? g_strdup_printf(_("“%s” is not a number or a named value. To make it one, type %s = and a number."),
                                 text, text)
        : error && document->values ? g_strdup(error->message)
                                    : g_strjoin(" ", plain->message, error ? error->message : NULL, NULL);
    bt_field_refuse(field, why);
    return false;
}

bool bt_read_size(BtEditor *editor, BtField *field, BtFormula *amount)
{
    const bool is_read = bt_read_amount(editor, field, BT_AMOUNT_LENGTH, amount);
    if (is_read && amount->value <= 0) {
        bt_field_refuse(field, _("A length must be above 0."));
    }
    return is_read && amount->value > 0;
}

void bt_show_amount(const BtState *state, BtField *field, const char *expression, char *plain, BtFieldState field_state)
{
    const BtValue value = expression ? bt_values_find(state->document->values, expression) : (BtValue){0};
    g_autofree char *definition = value.name ? g_strdup_printf("%s = %s", value.name, value.text) : NULL;
    bt_field_show(field, definition ? definition : expression ? expression : plain, field_state);
    bt_widget_set_class(GTK_WIDGET(field), "expression", expression != NULL);
    g_free(plain);
}

void bt_show_length(const BtState *state, BtField *field, const BtKeys *kept, const char *key, double length)
{
    bt_show_amount(state, field, bt_keys_expression(kept, key, length), bt_format_length(state, length),
                   BT_FIELD_PLAIN);
}

void bt_show_angle(const BtState *state, BtField *field, const BtKeys *kept, const char *key, double degrees)
{
    bt_show_amount(state, field, bt_keys_expression(kept, key, degrees),
                   g_strconcat(bt_decimal_fixed(degrees, 2).text, "°", NULL), BT_FIELD_PLAIN);
}

char *bt_radius_expression(const char *curvature)
{
    static const char *const FORMS[][2] = {{"1 / (", ")"}, {"-(1 / (", "))"}};
    for (guint i = 0; curvature && i < G_N_ELEMENTS(FORMS); i++) {
        if (g_str_has_prefix(curvature, FORMS[i][0]) && g_str_has_suffix(curvature, FORMS[i][1])) {
            const gsize before = strlen(FORMS[i][0]);
            return g_strndup(curvature + before, strlen(curvature) - before - strlen(FORMS[i][1]));
        }
    }
    return NULL;
}
