/* Makes a BtField show the arc length of a stretch of the edited curve, and fix it. Its pin locks the present value. */
#pragma once

#include "app/editor/editor.h"
#include "app/widgets/field.h"

typedef struct {
    BtField *field; /* first, so that a template can fill it in */
    BtEditor *editor;
    int from, to;
} BtLengthField;

void bt_length_field_attach(BtLengthField *own, BtEditor *editor);

/* From one point forwards to another. `name` is for the tooltip and a screen reader. */
void bt_length_field_show(BtLengthField *own, int from, int to, const char *name);
