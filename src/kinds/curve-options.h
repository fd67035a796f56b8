/* The key "options" of a curve. An option that format 2 brought in means nothing in a file of format 1: it is a
 * script's own data, which format 2 holds in the object "own" among the options. */
#pragma once

#include "model/curve.h"
#include "model/values.h"

/* Needs the curve's points and its method. */
bool bt_options_read(BtFields *parent, BtCurve *curve);
void bt_options_write(const BtCurve *curve, BtJson *json);

/* As bt_edit_option(), but it also takes "equations". NULL, with an error, if those are faulty. */
BtCurve *bt_edit_any_option(const BtCurve *curve, const char *name, const char *json, const BtValues *values,
                            GError **error);

/* The earliest format that can hold them. */
int bt_options_version(const BtCurve *curve);
