#pragma once

typedef double (*BtFunction)(double x, void *data);

/* A root of `function` between `low` and `high`, to within `tolerance`, by Brent's method. If the function has one
 * sign at both ends, the end where it is smaller. */
double bt_find_root(BtFunction function, void *data, double low, double high, double tolerance);
