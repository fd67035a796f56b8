/* Text and numbers as people and other programs save them. */
#pragma once

#include "io/file.h"
#include "model/units.h"

/* A file as UTF-8 with \n for each line end. It may be UTF-8, UTF-16 or UTF-32, with or without a byte order mark;
 * anything else is in the encoding that it has `declared`, or for NULL in Windows-1252. A binary file is refused. */
char *bt_text_decode(GBytes *contents, const char *declared, GError **error);

/* The first match of a regular expression within a file's first bytes, or NULL; and whether there is one. */
char *bt_text_find(GBytes *contents, gsize within, const char *pattern);
bool bt_text_has(GBytes *contents, gsize within, const char *pattern);

/* The text without the white space at its ends, no-break spaces included. Changes it in place. */
char *bt_text_trim(char *text);

typedef struct {
    double value;
    char mark;           /* the decimal mark that its spelling shows: '.', ',' or 0 */
    bool may_be_grouped; /* as in 1,250, the mark may just as well set off the thousands */
} BtNumber;

/* Reads a text that is one finite number: with either decimal mark, groups of thousands, a true minus sign, or
 * Fortran's D for E. */
bool bt_text_number(const char *text, BtNumber *number);

/* Reads a text that is a length with a unit, such as 1-3-7 or 2in + 3mm, or a ruler's fraction, such as 4 1/2. The
 * value is in `unit`, and `named` gets the first unit in the text, or BT_UNIT_COUNT. Other sums are no lengths here,
 * since in a table 10-20 or 12/25 is more likely a range or a date. */
bool bt_text_length(const char *text, BtUnit unit, double *value, BtUnit *named);

/* Reads degrees that have their sign or a point of the compass, such as 50°25'48"N or W 3.2. */
bool bt_text_degrees(const char *text, double *degrees);

/* Whether the text starts as a number does, and so was probably meant as one. */
bool bt_text_looks_numeric(const char *text);

/* Whether the text is words, as in a title, and so was not: unlike “O”, “NaN”, “#N/A” or “about 5”. */
bool bt_text_is_word(const char *text);

/* In any case. NULL ends the words. */
bool bt_text_is_one_of(const char *text, const char *const *words);
