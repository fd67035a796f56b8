/* Which row or column of a table holds the stations of several lines, as in a boat's table of offsets. */
#pragma once

#include "io/table/grid.h"

/* How surely a name is that of stations. */
typedef enum {
    BT_NAMED_OTHER,
    BT_NAMED_DISTANCE, /* x, length, … */
    BT_NAMED_STATION,  /* station, frame, … */
} BtNaming;

/* What one row or column looks like. */
typedef struct {
    int index;
    int first, last; /* the places of its numbers */
    int numbers;
    const char *label; /* the text next before them, or "" */
    BtNaming naming;
    double widest_step;
    bool is_ordered;   /* they only rise, or only fall */
    bool is_numbering; /* and by 1 each time, without a unit */
    bool has_units;    /* in its cells */
} BtSeries;

BtSeries bt_series_of(const BtSheet *sheet, int index);

/* Whether it is a line over these stations, and not the stations, or their numbers. */
bool bt_series_is_line(const BtSeries *series, const BtSeries *stations);

typedef struct {
    bool by_rows;
    int number; /* as bt_sheet_number() has it; 0 if the table is one list of points */
} BtStations;

/* Follows the reading's choice, or else the names in the table, and fills in the reading's offer of stations. */
BtStations bt_stations_find(BtReader *reader, BtRows *rows);
