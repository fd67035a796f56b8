#pragma once

#include <adwaita.h>

/* The editor: its command line, its windows, and the actions that belong to none of them. */
AdwApplication *bt_application_new(GApplicationFlags flags);

/* Writes each window's recovery file at once. At a logout there is nobody to ask, so the next start offers the work. */
void bt_application_keep_work(void);
