/* A table can be read in several ways. The reader takes a choice, and tells what else could have been chosen. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* As `stations`: the table is one list of points. */
#define BT_NO_STATIONS "none"

/* Each is NULL to leave it to the table. Lengths are texts, since they may name a unit that the table lacks. */
typedef struct {
    char *stations;          /* "row:2", "column:1", or the name of that row or column */
    char **lines;            /* the names of those to read */
    char *spacing;           /* of stations that are numbered */
    char *base_circle;       /* its radius, under a column of lift */
    char *columns;           /* "2,3" or "E,N": those of x and y */
    char *sheet;             /* of a workbook: its name */
    gboolean makes_sections; /* of a hull, in place of its lines */
} BtTableChoice;

BtTableChoice bt_table_choice_copy(const BtTableChoice *choice);
void bt_table_choice_clear(BtTableChoice *choice);

/* It is filled in even if the table is then refused. */
typedef struct {
    GPtrArray *stations;    /* texts for BtTableChoice, of the rows and columns that may be; NULL if there is none */
    GPtrArray *titles;      /* the same for people */
    GPtrArray *lines;       /* the names of all lines over it; NULL if none was read */
    GPtrArray *columns;     /* the titles of all; NULL unless the table was read as a list of points */
    GPtrArray *sheets;      /* the names of a workbook's that hold numbers; else NULL */
    int chosen;             /* of the stations, the one that was read; or -1 */
    int x, y, sheet;        /* likewise */
    bool has_spare_columns; /* of numbers */
    bool doubts_columns;    /* and no headings that choose among them */
    bool takes_spacing;     /* its stations have no unit, and so may be numbers */
    bool has_sections;
    bool has_lift;
    bool names_base_circle;
} BtTableOffer;

void bt_table_offer_clear(BtTableOffer *offer);
