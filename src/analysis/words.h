/* Radii, findings and repairs in words. */
#pragma once

#include "analysis/findings.h"
#include "model/units.h"

/* "R 120", or "straight". */
char *bt_describe_radius(double curvature);

/* "Peak: R 2535, 15% high". A peak is a maximum on the given side, +1 being the left. */
char *bt_describe_extremum(const BtResult *result, const BtExtremum *extremum, int side);

/* "Kink of 5°", or "Peak: R 2535, 15% high". Points are counted from `first`. */
char *bt_name_finding(const BtResult *result, const BtFinding *finding, BtUnit unit, int first);

/* "0.3 mm to lose", or "needed". NULL if its name says how large it is. */
char *bt_describe_weight(const BtFinding *finding, BtUnit unit);

/* Both. */
char *bt_describe_finding(const BtResult *result, const BtFinding *finding, BtUnit unit, int first);

/* "3 kinks". An extremum is called a bump. */
char *bt_describe_count(BtFindingKind kind, int count);

/* "3 kinks, 9 bumps", from the count of each kind; empty if all are 0. */
char *bt_describe_counts(const int counts[BT_FINDING_KINDS]);

/* What bt_repair() made of a curve: "R 3000 → R 2650 at point 1". The first few changes are named, and the rest
 * counted. Points are counted from `first`. */
char *bt_describe_repair(const BtCurve *before, const BtCurve *after, int first);
