/* What an export says about its curves, in its notes and reports. */
#pragma once

#include "io/export/export.h"

/* `trims` holds the BtTrims of that curve's parallel. */
void bt_remark_on_trims(BtExport *export, int curve, const GArray *trims);

void bt_remark_on_doubts(BtExport *export, int curve, BtFitDoubts doubts);

/* A light B-spline promises nothing, so its distance and its own certificate are told. */
void bt_remark_on_light(BtExport *export, int curve, const BtPath *pieces, double distance);
