/* What the commands of batten-cli share. Their names, flags and exit statuses are a contract with scripts. */
#pragma once

#include "io/format.h"

typedef enum {
    BT_EXIT_OK,
    BT_EXIT_FALLS_SHORT, /* a curve is approximate or failed, or misses what `check` asks */
    BT_EXIT_BAD_INPUT,
} BtExit;

typedef struct {
    const char *name;
    const char *usage;   /* what follows the name */
    const char *summary; /* marked with N_() */
    /* Its own options. Texts are taken as G_OPTION_ARG_FILENAME, which leaves them as they are in any locale. */
    const GOptionEntry *options;
    BtExit (*run)(const char *path, const BtDocument *document);
    bool reads_picture; /* itself; the document is then blank */
} BtCommand;

extern const BtCommand bt_command_solve;
extern const BtCommand bt_command_check;
extern const BtCommand bt_command_convert;
extern const BtCommand bt_command_repair;
extern const BtCommand bt_command_fair;
extern const BtCommand bt_command_simplify;
extern const BtCommand bt_command_compare;
extern const BtCommand bt_command_trace;

/* Prints one line on standard error about `subject`, which is a file or NULL. Returns BT_EXIT_BAD_INPUT. */
G_GNUC_PRINTF(2, 3)
BtExit bt_complain(const char *subject, const char *format, ...);

/* Reads the text of an option that is a length above 0, as a field takes it, and complains if it is not. NULL leaves
 * `value`. */
bool bt_length_option(const char *name, const char *text, BtUnit unit, double *value);

BtExit bt_exit_for(const BtEvaluation *evaluation);

/* Writes the export to `output` in the format of its extension, and says on standard error what falls short. */
BtExit bt_write_output(const char *path, BtExport *export, const char *output);
