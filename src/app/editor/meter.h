/* Keeps up with how far one curve strays from its reference, off the main thread. */
#pragma once

#include "analysis/deviation.h"
#include "analysis/result.h"

typedef struct BtMeter BtMeter;

/* `on_ready` is called on the main thread after each measurement. */
BtMeter *bt_meter_new(GSourceFunc on_ready, gpointer data);
void bt_meter_free(BtMeter *meter);

/* Asks for the deviation of one result from another, or for none if either is NULL or has no curve. While the same two
 * curves are being measured, that measurement ends first, so that the reading follows a drag. */
void bt_meter_want(BtMeter *meter, const BtResult *result, const BtResult *reference);

bool bt_meter_is_busy(const BtMeter *meter);

/* The last reading for the two curves that are wanted, or NULL. While the meter is busy, it is of an earlier shape. */
const BtDeviation *bt_meter_reading(const BtMeter *meter);
