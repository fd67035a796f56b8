#pragma once

#include <adwaita.h>

/* The editor: its command line, its windows, and the actions that belong to none of them. */
AdwApplication *bt_application_new(GApplicationFlags flags);
