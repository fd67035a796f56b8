/* Makes a BtField show and set one tangent or curvature of the edited curve. */
#pragma once

#include "app/editor/editor.h"
#include "app/widgets/field.h"

void bt_pin_field_attach(BtField *field, BtEditor *editor);

/* `place` names the point for a screen reader. The field is blank if the pin's point is -1. */
void bt_pin_field_show(BtField *field, BtPin pin, const char *place);
