/* Numbers as a designer types them into a field. */
#pragma once

#include "model/units.h"

#include <glib.h>

#define BT_QUANTITY_ERROR (bt_quantity_error_quark())
GQuark bt_quantity_error_quark(void);

/* Each takes a decimal point or comma, and a true minus sign. An error says what is wrong with the text. */

/* A number alone. */
bool bt_parse_number(const char *text, double *value, GError **error);

/* A length of at most 1e9 in size. It is in `unit` unless it names another, and is returned in `unit`. */
bool bt_parse_length(const char *text, BtUnit unit, double *value, GError **error);

/* Degrees, with or without "°". */
bool bt_parse_angle(const char *text, double *value, GError **error);

/* A length other than 0, with or without "R" before it, returned as a curvature. "straight" and "∞" give 0. */
bool bt_parse_radius(const char *text, BtUnit unit, double *curvature, GError **error);
