#pragma once

#include "io/table/columns.h"

/* Adds the curves of a table that is a list of points. */
void bt_points_read(BtReader *reader, BtRows *rows, BtColumns columns);
