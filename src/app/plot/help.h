#pragma once

#include "app/widgets/widgets.h"

/* The card that says how to read the plot. */
GtkWidget *bt_plot_help_new(void);
