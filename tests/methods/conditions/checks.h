/* What the tests of span types and lengths have in common. */
#pragma once

#include "model/conditions.h"
#include "model/edit.h"
#include "support/files.h"
#include "support/laws.h"

/* Adds a test for each of the two splines. It gets the method's name. */
static inline void add_for_splines(const char *name, GTestDataFunc test)
{
    static const char *const METHODS[] = {"clothoid", "g3"};
    for (guint i = 0; i < G_N_ELEMENTS(METHODS); i++) {
        g_autofree char *path = g_strdup_printf("/conditions/%s/%s", METHODS[i], name);
        g_test_add_data_func(path, METHODS[i], test);
    }
}

static inline int continuity_of(const char *method)
{
    return g_str_equal(method, "g3") ? 3 : 2;
}

/* Types the spans by a letter each: l for a line, a for an arc, c for a clothoid and - for a free one. */
static inline BtCurve *with_types(BtCurve *curve, const char *letters)
{
    static const char LETTERS[] = "-lac";
    for (int i = 0; letters[i]; i++) {
        curve->points[i].span = (BtSpanType)(strchr(LETTERS, letters[i]) - LETTERS);
    }
    return curve;
}

static inline double length_between(const BtResult *result, int from, int to)
{
    const double ahead = result->interpolant.points[to].s - result->interpolant.points[from].s;
    return ahead > 0 ? ahead : ahead + bt_path_length(result->path);
}

/* Solves lawfully, and asserts that each typed span is one segment of its type and that each length holds. */
static inline BtResult *solve_to_conditions(const BtCurve *curve, int continuity)
{
    BtResult *result = solve_lawfully(curve, continuity);
    const BtPath *path = result->path;
    for (int i = 0; i < path->count; i++) {
        const BtSpanType type = curve->points[path->segments[i].span].span;
        const BtJet jet = bt_segment_jet(&path->segments[i], 0);
        if (type != BT_SPAN_FREE) {
            g_assert_true(i == 0 || path->segments[i - 1].span != path->segments[i].span);
            g_assert_true(jet.bend == 0 && (type == BT_SPAN_CLOTHOID || jet.slope == 0));
            g_assert_true(type != BT_SPAN_LINE || jet.curvature == 0);
        }
    }
    for (const BtLength *length = curve->lengths; length < curve->lengths + curve->length_count; length++) {
        assert_near(length_between(result, length->from, length->to) / length->length, 1, 1e-9);
    }
    return result;
}
