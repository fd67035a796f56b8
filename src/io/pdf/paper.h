/* The paper of a printed template. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* In mm. Both are 0 for one sheet that is as large as the drawing needs. */
typedef struct {
    double width, height;
} BtPaper;

#define BT_PAPER_A4 ((BtPaper){210, 297})

enum {
    BT_LEAST_PAPER_MM = 100, /* leaves room for the scale bar and the sheet's label */
    BT_MOST_PAPER_MM = 5080, /* PDF readers take no longer side */
};

typedef struct {
    const char *name;
    const char *title; /* marked with N_() */
    BtPaper paper;
} BtNamedPaper;

/* The papers that have a name, and then a row without one. */
extern const BtNamedPaper bt_papers[];

/* Reads a name in any case, or a width and a height such as "600x900". An error says what would do. */
bool bt_paper_parse(const char *text, BtPaper *paper, GError **error);
