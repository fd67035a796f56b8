/* JSON out, straight into text. json-glib would write 0.1 as 0.10000000000000001, and an infinity as invalid JSON.
 * Each value takes the `key` that it has in its object, or NULL in an array or at the top. */
#pragma once

#include "numeric/vec.h"
#include "text/error.h"
#include "text/keys.h"

typedef enum {
    BT_JSON_INLINE,
    BT_JSON_LINES, /* each member on a line of its own */
} BtJsonLayout;

/* Returns the expression to write for a number that has a formula, or NULL to write the number. */
typedef const char *(*BtRewrite)(BtFormula formula, double number, gpointer data);

typedef struct {
    GString *text;
    GPtrArray *keys;   /* of the objects that are open */
    int version;       /* of the file's format, for a writer that has several */
    BtRewrite rewrite; /* NULL writes the formulas that hold */
    gpointer rewrite_data;
    bool only_visits; /* the text is thrown away, so numbers need not be printed */
    int depth;
    struct {
        char closer;
        BtJsonLayout layout;
        bool has_members;
        guint first_key;
        const BtKeys *kept;
    } levels[BT_MOST_NESTING + 1];
} BtJson;

BtJson bt_json_start(void);
char *bt_json_finish(BtJson *json);

/* The text as the contents of a file, with a last line end. */
GBytes *bt_json_finish_file(BtJson *json);

/* Opens an object for '{' and an array for '['. */
void bt_json_open(BtJson *json, const char *key, char opener, BtJsonLayout layout);
void bt_json_close(BtJson *json);

/* Opens an object whose numbers are written as the formulas that these keys have for them. */
void bt_json_open_with(BtJson *json, const char *key, BtJsonLayout layout, const BtKeys *kept);

/* Closes an object after those of the kept keys that it does not have yet. */
void bt_json_close_with(BtJson *json, const BtKeys *kept);

/* Text that is JSON already. */
void bt_json_raw(BtJson *json, const char *key, const char *text);

/* NULL becomes null, and so does a number that is not finite. */
void bt_json_string(BtJson *json, const char *key, const char *value);
void bt_json_number(BtJson *json, const char *key, double value);
void bt_json_integer(BtJson *json, const char *key, gint64 value);
void bt_json_bool(BtJson *json, const char *key, bool value);

/* These write nothing for NULL, NAN and false. */
void bt_json_if_text(BtJson *json, const char *key, const char *value);
void bt_json_if_number(BtJson *json, const char *key, double value);
void bt_json_if_true(BtJson *json, const char *key, bool value);

/* The members "x" and "y". */
void bt_json_position(BtJson *json, BtVec position);
void bt_json_numbers(BtJson *json, const char *key, const double *values, int count);

/* [[x, y], …] */
void bt_json_points(BtJson *json, const char *key, const BtVec *points, int count);
