/* The keys of a circle, an arc, an ellipse or a rectangle in a document (docs/reference/document.md). */
#include "kinds/figure.h"

#include <glib/gi18n-lib.h>

enum {
    ROUND_FORMS = 1 << BT_FIGURE_CIRCLE | 1 << BT_FIGURE_ARC,
    BOXED_FORMS = 1 << BT_FIGURE_ELLIPSE | 1 << BT_FIGURE_RECTANGLE,
};

const BtFigureKey bt_figure_keys[] = {
    [BT_FIGURE_X] = {"x", -BT_MOST_COORDINATE, BT_MOST_COORDINATE, ROUND_FORMS | BOXED_FORMS, false},
    [BT_FIGURE_Y] = {"y", -BT_MOST_COORDINATE, BT_MOST_COORDINATE, ROUND_FORMS | BOXED_FORMS, false},
    [BT_FIGURE_RADIUS] = {"radius", BT_LEAST_SIZE, BT_MOST_COORDINATE, ROUND_FORMS, true},
    [BT_FIGURE_WIDTH] = {"width", BT_LEAST_SIZE, BT_MOST_COORDINATE, BOXED_FORMS, true},
    [BT_FIGURE_HEIGHT] = {"height", BT_LEAST_SIZE, BT_MOST_COORDINATE, BOXED_FORMS, true},
    [BT_FIGURE_ANGLE] = {"angle", -BT_MOST_COORDINATE, BT_MOST_COORDINATE, ROUND_FORMS | BOXED_FORMS, false},
    [BT_FIGURE_SWEEP] = {"sweep", -360, 360, 1 << BT_FIGURE_ARC, true},
};

gpointer bt_figure_read(BtFields *item, const BtKind *kind)
{
    g_autoptr(BtFigure) figure = bt_figure_copy(&(BtFigure){.form = (BtFigureForm)(kind - bt_figure_kinds)});
    BtFields fields;
    if (!bt_fields_enter_member(item, kind->key, &fields)) {
        return NULL;
    }
    for (BtFigureNumber number = 0; number < BT_FIGURE_NUMBERS; number++) {
        const BtFigureKey *key = &bt_figure_keys[number];
        if (!bt_figure_has(figure, number)) {
            continue;
        }
        if (key->is_required && !bt_fields_member(&fields, key->key)) {
            bt_fields_refuse_member(&fields, key->key, _("a number"));
            return NULL;
        }
        if (!bt_fields_number_within(&fields, key->key, key->least, key->most, &figure->numbers[number])) {
            return NULL;
        }
    }
    if ((figure->form != BT_FIGURE_ARC && !bt_fields_flag(&fields, "clockwise", &figure->clockwise)) ||
        (figure->form == BT_FIGURE_RECTANGLE && !bt_round_read(&fields, &figure->round))) {
        return NULL;
    }
    figure->kept = bt_fields_rest(&fields);
    return g_steal_pointer(&figure);
}

void bt_figure_write(gconstpointer definition, const BtDocument *document, BtJson *json)
{
    const BtFigure *figure = definition;
    bt_json_open_with(json, bt_figure_kinds[figure->form].key, BT_JSON_INLINE, figure->kept);
    for (BtFigureNumber number = 0; number < BT_FIGURE_NUMBERS; number++) {
        const char *key = bt_figure_keys[number].key;
        const double value = figure->numbers[number];
        const bool is_plain = number == BT_FIGURE_ANGLE && value == 0 && !bt_keys_expression(figure->kept, key, 0);
        if (bt_figure_has(figure, number) && !is_plain) {
            bt_json_number(json, key, value);
        }
    }
    bt_json_if_true(json, "clockwise", figure->clockwise);
    bt_round_write(&figure->round, json);
    bt_json_close_with(json, figure->kept);
}
