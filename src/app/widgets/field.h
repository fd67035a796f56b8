/* A field for one number, with a pin button if its "pinnable" property is set.
 *
 *   "typed" (const char *text)  on Enter, and when the focus leaves after a change
 *   "pin-clicked" (gboolean pinned) */
#pragma once

#include "app/widgets/widgets.h"
#include "model/units.h"

#define BT_TYPE_FIELD (bt_field_get_type())
G_DECLARE_FINAL_TYPE(BtField, bt_field, BT, FIELD, GtkBox)

typedef enum {
    BT_FIELD_PLAIN, /* a value of the document that has no pin */
    BT_FIELD_FREE,  /* what the method chose */
    BT_FIELD_PINNED,
    BT_FIELD_UNSUPPORTED, /* it cannot be typed or pinned */
    BT_FIELD_IGNORED,     /* it cannot be typed, but has a pin that can be taken out */
} BtFieldState;

static inline BtFieldState bt_field_state(bool is_honoured, bool is_pinned)
{
    return is_honoured ? (is_pinned ? BT_FIELD_PINNED : BT_FIELD_FREE)
           : is_pinned ? BT_FIELD_IGNORED
                       : BT_FIELD_UNSUPPORTED;
}

/* Shows a value, unless the designer is in the midst of typing another. */
void bt_field_show(BtField *field, const char *text, BtFieldState state);

/* Sets the name that a screen reader says, and the tooltip, which is `reason` if that is not NULL. */
void bt_field_describe(BtField *field, const char *name, const char *reason);

/* For a handler of "typed": marks the text as wrong, and says why. */
void bt_field_refuse(BtField *field, const char *why);

const char *bt_field_text(BtField *field);

/* Gives it the focus, with its text selected. */
void bt_field_focus(BtField *field);

/* As Enter does. False if the text is refused. */
bool bt_field_commit(BtField *field);

/* A field without a pin, with that name, whose "typed" signal goes to `typed` with `data`. */
BtField *bt_field_new(const char *name, GCallback typed, gpointer data);

/* For a handler of "typed". Each refuses a text that it cannot read. A size is a length above 0. */
bool bt_field_read_length(BtField *field, BtUnit unit, double *value);
bool bt_field_read_size(BtField *field, BtUnit unit, double *value);
bool bt_field_read_angle(BtField *field, double *degrees);

/* Shows a plain value, which it takes over. */
void bt_field_take(BtField *field, char *text);
void bt_field_show_angle(BtField *field, double degrees);
