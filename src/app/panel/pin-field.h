/* Makes a BtField show and set one tangent or curvature of the edited curve. */
#pragma once

#include "app/editor/editor.h"
#include "app/widgets/field.h"

typedef struct {
    BtField *field; /* first, so that a template can fill it in */
    BtEditor *editor;
    BtPin pin;
} BtPinField;

void bt_pin_field_attach(BtPinField *own, BtEditor *editor);

/* `place` names the point for a screen reader. The field is blank if the pin's point is -1. */
void bt_pin_field_show(BtPinField *own, BtPin pin, const char *place);
