/* Tables of several named lines over one row or column of stations. */
#pragma once

#include "io/table/stations.h"

/* Adds a curve for each line that the reading has chosen, and offers the names of all. */
void bt_lines_read(BtReader *reader, BtRows *rows, BtStations stations);
