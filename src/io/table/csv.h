/* What the kinds of CSV table share. They are written as RFC 4180 has it. */
#pragma once

#include "io/export/export.h"

enum {
    BT_MOST_ROWS = 1000000
};

/* The rows of one curve. */
typedef struct {
    GString *text;
    BtExport *export;
    int curve;
    const BtExported *outline;
    const char *name; /* as a cell */
} BtCsvRows;

/* Starts the row for that place, with the curve's name. False if there are too many, or the export is cancelled. */
bool bt_csv_begin_row(const BtCsvRows *rows, BtPlace place, GError **error);

/* Adds cells. One is empty where its value is not finite. */
void bt_csv_numbers(const BtCsvRows *rows, const double *values, int count);

/* For tables that are read by eye: each drops the digits that hold only a solver's noise, so that 28 is not
 * 28.0000000000061. */
double bt_csv_tidy_length(const BtExported *outline, double length);
double bt_csv_tidy_angle(double degrees);
double bt_csv_tidy_bend(double radius_or_curvature);

/* Whether the table has room for that many more rows. */
bool bt_csv_has_room(const BtExport *export, double rows, GError **error);

/* 0 where it is only a solver's noise, and infinite at a cusp. */
double bt_csv_curvature(const BtExported *outline, BtPlace place);

/* In degrees. */
double bt_csv_tangent(const BtExported *outline, BtPlace place);

/* Orders BtSweepMarks. */
int bt_csv_by_value(gconstpointer a, gconstpointer b);

/* A whole row of the tables that list x and y. */
bool bt_csv_place(const BtCsvRows *rows, BtPlace place, double s, BtVec position, GError **error);

/* Each adds the rows of one curve. */
bool bt_csv_heights(const BtCsvRows *rows, GError **error);
bool bt_csv_elements(const BtCsvRows *rows, GError **error);
bool bt_csv_polar(const BtCsvRows *rows, GError **error);
