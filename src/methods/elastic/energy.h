/* The pseudo-energy J = L² ∫ κ² ds of a cubic whose chord runs from 0 to 1. Formulas: docs/methods/elastic.md. */
#pragma once

#include "numeric/vec.h"

/* A function of the logarithms of the two end gradients' sizes, with its derivatives by them. */
typedef struct {
    double value;
    double slope[2];
    double bend[3]; /* by both of [i] and [j] at [i + j] */
} BtExpansion;

/* ln J of the cubic with these gradients at its start and end. It is not finite if the cubic is straight. */
BtExpansion bt_elastic_log_energy(const BtVec gradient[2]);
