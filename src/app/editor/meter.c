#include "app/editor/meter.h"

#include "app/widgets/job.h"

typedef struct {
    BtResult *result, *reference;
} Pair;

struct BtMeter {
    Pair *wanted; /* or NULL */
    GCancellable *job;
    BtDeviation reading;
    bool has_reading;
    GSourceFunc on_ready;
    gpointer data;
};

static void pair_clear(gpointer data)
{
    Pair *pair = data;
    bt_result_unref(pair->result);
    bt_result_unref(pair->reference);
}

static void pair_unref(gpointer pair)
{
    g_atomic_rc_box_release_full(pair, pair_clear);
}

static gpointer measure(gpointer input, GCancellable *cancel)
{
    const Pair *pair = input;
    const BtDeviation deviation = bt_deviation(pair->result->path, pair->reference->path, cancel);
    return g_memdup2(&deviation, sizeof deviation);
}

static void start(BtMeter *meter);

static void take_reading(gpointer owner, gpointer input, gpointer output)
{
    BtMeter *meter = owner;
    meter->reading = *(const BtDeviation *)output;
    meter->has_reading = true;
    if (input != meter->wanted) {
        start(meter);
    }
    meter->on_ready(meter->data);
}

static void start(BtMeter *meter)
{
    static const BtJob MEASURING = {measure, take_reading, pair_unref, g_free};
    bt_job_start(&meter->job, &MEASURING, meter, g_atomic_rc_box_acquire(meter->wanted));
}

static void forget(BtMeter *meter)
{
    bt_job_cancel(&meter->job);
    g_clear_pointer(&meter->wanted, pair_unref);
    meter->has_reading = false;
}

BtMeter *bt_meter_new(GSourceFunc on_ready, gpointer data)
{
    BtMeter *meter = g_new0(BtMeter, 1);
    meter->on_ready = on_ready;
    meter->data = data;
    return meter;
}

void bt_meter_free(BtMeter *meter)
{
    forget(meter);
    g_free(meter);
}

void bt_meter_want(BtMeter *meter, const BtResult *result, const BtResult *reference)
{
    const Pair *old = meter->wanted;
    if (!result || !result->path || !reference || !reference->path) {
        forget(meter);
        return;
    }
    if (old && old->result == result && old->reference == reference) {
        return;
    }
    if (old && (old->result->id != result->id || old->reference->id != reference->id)) {
        forget(meter);
    }
    g_clear_pointer(&meter->wanted, pair_unref);
    meter->wanted = g_atomic_rc_box_new(Pair);
    *meter->wanted = (Pair){bt_result_ref(result), bt_result_ref(reference)};
    if (!meter->job) {
        start(meter);
    }
}

bool bt_meter_is_busy(const BtMeter *meter)
{
    return meter->job != NULL;
}

const BtDeviation *bt_meter_reading(const BtMeter *meter)
{
    return meter->has_reading ? &meter->reading : NULL;
}
