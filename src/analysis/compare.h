/* Every method through the same points and pins: the table that `batten-cli compare` and the window both show. */
#pragma once

#include "analysis/result.h"

/* A BtCurve for each method, in the order of the table of methods: `curve` itself for its own, and else a copy that
 * differs in nothing but the method. The outline is among them only if the curve is one, or has control points. */
GPtrArray *bt_compare_candidates(const BtCurve *curve);

typedef struct {
    const char *title, *summary; /* marked with N_() */
    const char *unit;            /* with U for the document's unit; empty for a count */
    /* Needs a curve. NAN where there is no such figure. */
    double (*value)(const BtResult *result);
    int digits;
    int better; /* +1 if more is, -1 if less is, and 0 if neither */
} BtCompareColumn;

enum {
    BT_COMPARE_COLUMNS = 5
};

extern const BtCompareColumn bt_compare_columns[BT_COMPARE_COLUMNS];

/* "1/mm", or an empty text. */
char *bt_compare_unit(const BtCompareColumn *column, const char *unit);

/* The figure for people; a dash if there is none. */
char *bt_compare_cell(const BtCompareColumn *column, const BtResult *result);

/* Whether that one of the results has the column's best figure, as it is shown, while another has a worse one.
 * Only those take part whose status is ok, and which ignore no more conditions than any other of them. */
bool bt_compare_is_best(const BtCompareColumn *column, const BtResult *const *results, int count, int index);

/* What is amiss with a result, or NULL in both if nothing is. */
typedef struct {
    char *brief;  /* "No curve", "Approximate", "Ignores 2 conditions" */
    char *detail; /* the first few messages, each with its place */
} BtCompareNote;

/* Points are counted from `first`. Options that are meant for another method are passed over. */
BtCompareNote bt_compare_note(const BtResult *result, int first);
void bt_compare_note_clear(BtCompareNote *note);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtCompareNote, bt_compare_note_clear)
