/* Moves a patch of a contour so that its curvature follows a simpler pattern. Formulas: docs/methods/fairing.md. */
#pragma once

#include "edit/outline/patch.h"

typedef struct {
    double reach; /* features go if they seem to cost less than so many tolerances */
    bool matches; /* the curvature at all smooth nodes between cubics, and not only where it matches already */
} BtRelaxGoal;

/* How many extrema, inflections, jumps and kinks the goal would take out, as a mark that differs between goals that
 * ask for different things. 0 if it asks for nothing. */
int bt_relax_demand(const BtPatch *patch, BtRelaxGoal goal);

/* Comes as near to the goal as the tolerance allows, and writes that into the contour. False if the patch is not within
 * the tolerance even so. */
bool bt_relax(const BtPatch *patch, BtRelaxGoal goal);

/* Whether the patch, as the contour has it now, is within the tolerance. */
bool bt_relax_is_within(const BtPatch *patch);
