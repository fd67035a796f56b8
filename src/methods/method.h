/* What follows from a method's row (model/method.h). */
#pragma once

#include "methods/run.h"

/* "g3, clothoid, …", for messages. */
char *bt_method_names(void);

int bt_method_option_count(const BtMethod *method);

/* The index of the choice that `options` make; 0 if they make none, and -1 if it is not one of the option's. */
int bt_option_choice(const BtOption *option, const BtKeys *options);

/* The condition that a pin at that point is, and that a span of that type is. */
BtHonours bt_pin_condition(const BtCurve *curve, int point, BtPinKind kind);
BtHonours bt_span_condition(BtSpanType type);

/* A sentence that says that the method does not honour one condition. */
char *bt_method_refusal(const BtMethod *method, BtHonours condition);
