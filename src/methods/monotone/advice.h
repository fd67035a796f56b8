/* What method `monotone` tells the designer when it falls short. */
#pragma once

#include "methods/monotone/problem.h"

/* Nothing fills that span. */
void bt_mono_tell_unfilled(const BtMonoChain *chain, int span, BtSolution *out);

/* The extrema that the points alone force. */
int bt_mono_forced(const BtMonoChain *chain);

/* Names the spans to blame, if the curve has more extrema than its points force. `extrema` holds their spans. */
void bt_mono_tell_extrema(const BtMonoProblem *problem, const GArray *extrema, BtSolution *out);

/* Names each arc that is ignored for want of a radius. */
void bt_mono_tell_free_arcs(const BtRun *run, BtSolution *out);
