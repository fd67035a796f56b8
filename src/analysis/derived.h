/* Results that are made from another: with its corners rounded, or its ends trimmed. Each keeps its base alive. Their
 * points have the base's values, and arc lengths on the new path. No extremum of theirs counts as forced. */
#pragma once

#include "analysis/result.h"
#include "model/trim.h"

/* A curve's result with the roundings that its points carry; or a reference to it, if it has none or no shape. */
BtResult *bt_result_rounded(const BtResult *sharp, GCancellable *cancel);

/* Another shape's result, whose spans count up from 0, with all of its corners rounded alike. */
BtResult *bt_result_all_rounded(const BtResult *sharp, BtRounding rounding);

/* A reference to `whole` if there is no trim or no shape. */
BtResult *bt_result_trimmed(const BtResult *whole, const BtTrimming *trim);
