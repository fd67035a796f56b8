/* A field for one number, with a pin button if its "pinnable" property is set.
 *
 *   "typed" (const char *text)  on Enter, and when the focus leaves after a change
 *   "pin-clicked" (gboolean pinned) */
#pragma once

#include "app/widgets.h"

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
