#pragma once

#include <adwaita.h>

/* The editor: its command line, its windows, and the actions that belong to none of them. */
AdwApplication *bt_application_new(GApplicationFlags flags);

/* Has the signals that end a program write the recovery files first. */
void bt_application_keep_work_on_signals(void);
