/* Asks what the numbers of a file without a unit measure, and shows how large each answer makes the drawing. */
#pragma once

#include "geom/box.h"
#include "model/units.h"

#include <adwaita.h>

/* The dialog's response that accepts the unit. */
#define BT_UNIT_DIALOG_ACCEPT "accept"

typedef struct {
    const char *name;  /* of the file */
    const char *verb;  /* on the button */
    const char *notes; /* or NULL */
    BtBox bounds;
    BtUnit unit; /* that is chosen at first */
} BtUnitQuestion;

GtkWidget *bt_unit_dialog_new(GtkWindow *parent, const BtUnitQuestion *question);
BtUnit bt_unit_dialog_unit(AdwMessageDialog *dialog);
