/* Numbers as a designer types them into a field. */
#pragma once

#include "model/expression.h"
#include "numeric/decimal.h"

#include <glib.h>

#define BT_QUANTITY_ERROR (bt_quantity_error_quark())
GQuark bt_quantity_error_quark(void);

/* If not, the error says what is wrong with the text that was typed. */
bool bt_expression_is_sound(const BtExpression *sum, const char *typed, GError **error);

/* Each takes a decimal point or comma, a true minus sign, and sums with + - * / and brackets. An error says what is
 * wrong with the text. */

/* A number without a unit. */
bool bt_parse_number(const char *text, double *value, GError **error);

/* A length of at most 1e9 in size. It is in `unit` unless it names another, and is returned in `unit`. It may be
 * in feet, inches and eighths, as 1-3-7+, or in feet and inches, as 3' 4 1/2". */
bool bt_parse_length(const char *text, BtUnit unit, double *value, GError **error);

/* Degrees, with or without "°". */
bool bt_parse_angle(const char *text, double *value, GError **error);

/* A length other than 0, with or without "R" before it, returned as a curvature. "straight" and "∞" give 0. */
bool bt_parse_radius(const char *text, BtUnit unit, double *curvature, GError **error);

/* A length in `unit` as feet, inches and eighths, to the nearest sixteenth: 1-3-7, or 1-3-7+ for a sixteenth more. */
BtDecimal bt_format_eighths(double length, BtUnit unit);
