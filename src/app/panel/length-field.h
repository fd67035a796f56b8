/* Makes a BtField show the arc length of a stretch of the edited curve, and fix it. Its pin locks the present value. */
#pragma once

#include "app/editor/editor.h"
#include "app/widgets/field.h"

void bt_length_field_attach(BtField *field, BtEditor *editor);

/* From one point forwards to another. `name` is for the tooltip and a screen reader. */
void bt_length_field_show(BtField *field, int from, int to, const char *name);
