/* What the tests of method `monotone` share. */
#pragma once

#include "model/edit.h"
#include "support/files.h"
#include "support/laws.h"

static inline double number_of(JsonObject *object, const char *name)
{
    return json_object_get_double_member(object, name);
}

static inline double number_at(JsonObject *object, const char *name, guint index)
{
    return json_array_get_double_element(json_object_get_array_member(object, name), index);
}

/* The curve of an example that ships with the editor. */
static inline BtCurve *example_curve(const char *name)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "ui", "examples", name, NULL);
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(GError) error = NULL;
    g_autoptr(BtDocument) document = bt_document_load(path, &reading, &error);
    g_assert_no_error(error);
    return bt_curve_ref(bt_document_curve(document, 0));
}

/* A fully pinned span from (-1, 0) to (1, 0), from its tangents in radians and the A and B of its test. */
static inline BtCurve *pinned_span(double alpha, double beta, double A, double B)
{
    BtCurve *curve = CURVE("monotone", false, {-1, 0}, {1, 0});
    const double w = sin((alpha + beta) / 2);
    TANGENT(curve, 0) = bt_degrees(alpha);
    TANGENT(curve, 1) = bt_degrees(beta);
    CURVATURE(curve, 0) = -sin(alpha) - A * w;
    CURVATURE(curve, 1) = sin(beta) + B * w;
    return curve;
}

static inline int extrema_of(const BtCurve *curve)
{
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    return result->path ? (int)result->certificate->extrema->len : G_MAXINT;
}
