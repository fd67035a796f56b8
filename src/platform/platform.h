/* All that differs between Linux, macOS and Windows, beyond what GLib evens out. */
#pragma once

#include <glib.h>
#include <glib/gstdio.h>
#include <stdbool.h>

/* The path of something, given as seen from the running program's folder; NULL if that folder is unknown. Data is
 * looked for there first, so that the program runs from a build folder and under any prefix. */
char *bt_beside_program(const char *relative);

/* Whether Command does what Ctrl does elsewhere. */
bool bt_has_command_key(void);

/* Keeps standard input and output from changing line ends. */
void bt_use_binary_streams(void);

/* When the process is told to end, as at a logout or by Ctrl+C, has the main loop call this first. Not on Windows. */
void bt_before_termination(void (*last_act)(void));

/* Flags for g_open(): the bytes are not changed, and no child process gets the descriptor. */
extern const int bt_open_flags;

bool bt_may_write(const char *path);
bool bt_means_full_disk(int failure); /* an errno */

/* Of the time of the last change, beyond st_mtime; 0 where that is unknown. */
long bt_modified_nanoseconds(const GStatBuf *status);

/* Gives an open file the owner, group, permissions and extended attributes of the one at `path`, as far as it can. */
void bt_inherit_attributes(int descriptor, const char *path, const GStatBuf *status);

/* Makes a rename in the folder outlast a power cut, where the file system can. */
void bt_sync_folder(const char *folder);

/* Locks an open file until it is closed, or the process dies. False only if another holds the lock. */
bool bt_try_lock(int descriptor);
