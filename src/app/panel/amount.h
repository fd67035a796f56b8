/* Fields whose number may be an expression in the document's values, which they then keep and show. */
#pragma once

#include "app/editor/editor.h"
#include "app/widgets/field.h"

typedef enum {
    BT_AMOUNT_LENGTH,
    BT_AMOUNT_ANGLE,
    BT_AMOUNT_NUMBER,
    BT_AMOUNT_RADIUS, /* which is read as a curvature */
} BtAmountKind;

/* For a handler of "typed": fills in the value, and the text if it is an expression; or refuses the text. "W = 120"
 * first sets that value in an edit of its own, so what was read from the state before is then out of date. */
bool bt_read_amount(BtEditor *editor, BtField *field, BtAmountKind kind, BtFormula *amount);

/* The same for a length that must be above 0. */
bool bt_read_size(BtEditor *editor, BtField *field, BtFormula *amount);

/* Sets a value from such a text, or refuses it. Returns the value's name, or NULL. */
const char *bt_define_value(BtEditor *editor, BtField *field);

/* Shows an expression, or for NULL the plain text, which it takes over. A bare name is shown with its definition, so
 * that this can be changed on the spot. */
void bt_show_amount(const BtState *state, BtField *field, const char *expression, char *plain,
                    BtFieldState field_state);

/* The same for the length or the angle under a key. */
void bt_show_length(const BtState *state, BtField *field, const BtKeys *kept, const char *key, double length);
void bt_show_angle(const BtState *state, BtField *field, const BtKeys *kept, const char *key, double degrees);

/* The radius in the expression of a curvature that was typed as one; else NULL. */
char *bt_radius_expression(const char *curvature);
