/* Where the running program lies. Its data is looked for there first, so that it runs from a build folder and under
 * any prefix. */
#pragma once

/* The path of something, given as seen from the program's folder; NULL if that folder is unknown. */
char *bt_beside_program(const char *relative);
