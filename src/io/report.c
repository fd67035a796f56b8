#include "io/report.h"

#include "analysis/joints.h"
#include "model/links.h"
#include "model/mirror.h"
#include "text/json-write.h"

static void write_message(BtJson *json, const BtMessage *message)
{
    g_autofree char *text = bt_message_text(message, 0);
    bt_json_open(json, NULL, '{', BT_JSON_INLINE);
    bt_json_string(json, "code", message->code);
    bt_json_string(json, "text", text);
    if (message->where.point >= 0) {
        bt_json_integer(json, "point", message->where.point);
    }
    if (message->where.span >= 0) {
        bt_json_integer(json, "span", message->where.span);
    }
    bt_json_if_number(json, "size", message->size);
    if (!isnan(message->s)) {
        bt_json_number(json, "s", message->s);
        bt_json_position(json, message->position);
    }
    bt_json_close(json);
}

static void write_measures(BtJson *json, const BtResult *result)
{
    const BtCertificate *certificate = result->certificate;
    const bool halts = certificate->cusps->len > 0;
    bt_json_number(json, "length", bt_path_length(result->path));
    bt_json_number(json, "area", result->path->closed ? certificate->measures.area : NAN);
    bt_json_number(json, "chord_area", result->path->closed ? NAN : certificate->measures.area);
    bt_json_number(json, "energy", halts ? NAN : certificate->measures.energy);
    bt_json_number(json, "variation", halts ? NAN : certificate->variation);
    bt_json_number(json, "min_radius", bt_result_least_radius(result));
    bt_json_string(json, "monotone", bt_monotony_name(certificate->monotony));
    bt_json_raw(json, "proved", certificate->undecided ? "false" : "true");
    bt_json_raw(json, "convex", !certificate->convex ? "false" : certificate->undecided ? "null" : "true");
    if (result->interpolant.curve && result->interpolant.curve->method->approximates) {
        bt_json_number(json, "distance", result->solution->distance);
    }
    bt_json_integer(json, "kinks", certificate->kinks);
    bt_json_integer(json, "forced_extrema", result->interpolant.forced);
    bt_json_integer(json, "forced_with_pins", result->interpolant.forced_with_pins);
    bt_json_raw(json, "log_convex", certificate->undecided ? "null" : certificate->log_convex ? "true" : "false");
}

static void write_place(BtJson *json, const BtMark *mark)
{
    bt_json_number(json, "s", mark->s);
    bt_json_position(json, mark->position);
}

static void open_mark(BtJson *json, const BtMark *mark)
{
    bt_json_open(json, NULL, '{', BT_JSON_INLINE);
    write_place(json, mark);
}

static void write_marks(BtJson *json, const BtCertificate *certificate)
{
    bt_json_open(json, "extrema", '[', BT_JSON_LINES);
    for (guint i = 0; i < certificate->extrema->len; i++) {
        const BtExtremum *extremum = &g_array_index(certificate->extrema, BtExtremum, i);
        open_mark(json, &extremum->mark);
        bt_json_number(json, "curvature", extremum->curvature);
        bt_json_number(json, "height", extremum->height / certificate->peak);
        bt_json_close(json);
    }
    bt_json_close(json);
    bt_json_open(json, "inflections", '[', BT_JSON_LINES);
    for (guint i = 0; i < certificate->inflections->len; i++) {
        open_mark(json, &g_array_index(certificate->inflections, BtMark, i));
        bt_json_close(json);
    }
    bt_json_close(json);
}

static void write_points(BtJson *json, const BtResult *result)
{
    bt_json_open(json, "points", '[', BT_JSON_LINES);
    for (int i = 0; i < result->interpolant.count; i++) {
        const BtPointValues *point = &result->interpolant.points[i];
        bt_json_open(json, NULL, '{', BT_JSON_INLINE);
        bt_json_position(json, point->position);
        bt_json_number(json, "s", point->s);
        for (int side = 0; side <= point->has_two_sides; side++) {
            for (int kind = 0; kind < 2; kind++) {
                bt_json_number(json, bt_pin_name((BtSide)side, (BtPinKind)kind), point->value[side][kind]);
            }
        }
        bt_json_close(json);
    }
    bt_json_close(json);
}

static void write_target(BtJson *json, const BtTargetFit *target)
{
    bt_json_open(json, "target", '{', BT_JSON_LINES);
    bt_json_numbers(json, "curvature", target->curvature, BT_TARGET_SAMPLES);
    bt_json_number(json, "misfit", target->misfit);
    bt_json_number(json, "moved", target->moved);
    bt_json_close(json);
}

static void sink_number(void *json, const char *name, double value)
{
    bt_json_number(json, name, value);
}

static void sink_numbers(void *json, const char *name, const double *values, int count)
{
    bt_json_numbers(json, name, values, count);
}

static void sink_points(void *json, const char *name, const BtVec *points, int count)
{
    bt_json_points(json, name, points, count);
}

static void write_segments(BtJson *json, const BtResult *result)
{
    const BtPath *path = result->path;
    const BtFieldSink sink = {sink_number, sink_numbers, sink_points, json};
    bt_json_open(json, "segments", '[', BT_JSON_LINES);
    for (int i = 0; i < path->count; i++) {
        const BtSegment *segment = &path->segments[i];
        const double middle = (path->starts[i] + path->starts[i + 1]) / 2;
        bt_json_open(json, NULL, '{', BT_JSON_INLINE);
        bt_json_string(json, "kind", segment->kind->name);
        bt_json_if_text(json, "of", bt_segment_parallel(segment) ? segment->parallel.base->kind->name : NULL);
        bt_json_integer(json, "span", segment->span);
        bt_json_if_true(json, "image", bt_route_is_reflection(result->route, middle));
        segment->kind->describe(segment, &sink);
        bt_json_close(json);
    }
    bt_json_close(json);
}

static void write_reference(BtJson *json, const BtEvaluation *evaluation, int index)
{
    const BtDocument *document = evaluation->document;
    BtDeviation deviation;
    const bool is_measured = bt_evaluation_deviation(evaluation, index, &deviation);
    bt_json_open(json, "reference", '{', BT_JSON_INLINE);
    bt_json_integer(json, "curve", bt_document_find(document, document->items[index]->reference));
    bt_json_number(json, "distance", is_measured ? deviation.distance : NAN);
    if (is_measured) {
        write_place(json, &deviation.on_curve);
        bt_json_open(json, "nearest", '{', BT_JSON_INLINE);
        write_place(json, &deviation.on_reference);
        bt_json_close(json);
        bt_json_bool(json, "beyond_end", deviation.is_beyond_end);
    }
    bt_json_close(json);
}

static void write_joints(BtJson *json, const BtEvaluation *evaluation)
{
    g_autoptr(GArray) meetings = bt_meetings(evaluation->document, evaluation->results);
    bt_json_open(json, "joints", '[', BT_JSON_LINES);
    for (guint i = 0; i < meetings->len; i++) {
        const BtMeeting *meeting = &g_array_index(meetings, BtMeeting, i);
        bt_json_open(json, NULL, '{', BT_JSON_INLINE);
        bt_json_integer(json, "curve", meeting->curve);
        bt_json_string(json, "end", meeting->end == BT_START ? "start" : "end");
        bt_json_integer(json, "other", meeting->other);
        bt_json_number(json, "other_s", meeting->other_s);
        bt_json_position(json, meeting->position);
        bt_json_number(json, "gap", meeting->gap);
        bt_json_number(json, "angle", meeting->angle);
        bt_json_number(json, "step", meeting->step);
        bt_json_string(json, "continuity",
                       meeting->continuity < 0 ? NULL : bt_continuity_name((BtContinuity)meeting->continuity));
        bt_json_close(json);
    }
    bt_json_close(json);
}

static void write_item(BtJson *json, const BtEvaluation *evaluation, int index, const BtSeconds *seconds)
{
    const BtItem *item = evaluation->document->items[index];
    const BtResult *result = evaluation->results[index];
    const BtCurve *curve = result->interpolant.curve;
    bt_json_open(json, NULL, '{', BT_JSON_LINES);
    bt_json_string(json, "name", item->name);
    bt_json_string(json, "method", curve ? curve->method->name : item->kind->name);
    bt_json_bool(json, "closed", result->path ? result->path->closed : curve && curve->closed);
    bt_json_if_true(json, "mirrored", curve && bt_curve_is_mirrored(curve));
    bt_json_string(json, "status", bt_status_name(result->solution->status));
    bt_json_open(json, "messages", '[', BT_JSON_LINES);
    for (guint i = 0; i < result->solution->messages->len; i++) {
        write_message(json, &g_array_index(result->solution->messages, BtMessage, i));
    }
    bt_json_close(json);
    if (seconds) {
        bt_json_open(json, "seconds", '{', BT_JSON_INLINE);
        bt_json_number(json, "solve", seconds->solve);
        bt_json_number(json, "analyse", seconds->analyse);
        bt_json_close(json);
    }
    if (item->reference) {
        write_reference(json, evaluation, index);
    }
    if (result->path) {
        write_measures(json, result);
        write_marks(json, result->certificate);
        if (result->solution->target) {
            write_target(json, result->solution->target);
        }
        write_points(json, result);
        write_segments(json, result);
    }
    bt_json_close(json);
}

static void write_values(BtJson *json, const BtValues *values)
{
    if (values) {
        bt_json_open(json, "values", '{', BT_JSON_LINES);
        for (int i = 0; i < bt_values_count(values); i++) {
            bt_json_number(json, bt_values_at(values, i).name, bt_values_at(values, i).number);
        }
        bt_json_close(json);
    }
}

GBytes *bt_report(const BtEvaluation *evaluation, const BtSeconds *seconds)
{
    BtJson json = bt_json_start();
    bt_json_open(&json, NULL, '{', BT_JSON_LINES);
    bt_json_string(&json, "units", bt_unit_name(evaluation->document->unit));
    write_values(&json, evaluation->document->values);
    bt_json_open(&json, "curves", '[', BT_JSON_LINES);
    for (int i = 0; i < evaluation->document->count; i++) {
        write_item(&json, evaluation, i, seconds ? &seconds[i] : NULL);
    }
    bt_json_close(&json);
    write_joints(&json, evaluation);
    bt_json_close(&json);
    return bt_json_finish_file(&json);
}
