/* The key "options" of a curve. An option that format 2 brought in means nothing in a file of format 1: it is a
 * script's own data, which format 2 holds in the object "own" among the options. */
#pragma once

#include "model/curve.h"
#include "text/fields.h"
#include "text/json-write.h"

/* Needs the curve's points and its method. */
bool bt_options_read(BtFields *parent, BtCurve *curve);
void bt_options_write(const BtCurve *curve, BtJson *json);

/* The earliest format that can hold them. */
int bt_options_version(const BtCurve *curve);
