/* For the programs that make the manual's screenshots. Each takes the folder to write to as its argument. */
#pragma once

#include "gui/driver.h"

extern const char *picture_folder;

/* In place of gui_init(). */
void camera_init(int *argc, char ***argv);

/* Writes NAME.png, if there is a folder. */
void photograph(gpointer widget, const char *name);
void photograph_window(const char *name);

/* Moves the pointer to where nothing lights up. */
void park_pointer(void);

void set_dark(bool is_dark);
