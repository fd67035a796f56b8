#pragma once

#include "model/item.h"

/* The rows, and then NULL. An entry of a document is of that whose key it has, or else a curve. */
extern const BtKind *const bt_kinds[];
