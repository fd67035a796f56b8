/* Evaluated documents from text, in which ' stands for ". */
#pragma once

#include "geom/splice.h"
#include "support/files.h"
#include "support/items.h"
#include "support/laws.h"

/* Takes the document over. */
static inline BtEvaluation *evaluated(BtDocument *document)
{
    g_autoptr(BtDocument) owned = document;
    g_assert_nonnull(owned);
    assert_reopens(owned);
    return bt_evaluate(owned, NULL, NULL);
}

/* `members` are the document's, after its version. */
G_GNUC_PRINTF(1, 2) static inline BtEvaluation *drawing(const char *members, ...)
{
    va_list arguments;
    va_start(arguments, members);
    g_autofree char *body = g_strdup_vprintf(members, arguments);
    va_end(arguments);
    g_autofree char *text = g_strconcat("{'batten': 2, ", body, "}", NULL);
    g_autoptr(GError) error = NULL;
    BtDocument *document = document_from_text(text, &error);
    g_assert_no_error(error);
    return evaluated(document);
}

static inline void assert_faulty(const char *members, const char *place, const char *cause)
{
    g_autofree char *text = g_strconcat("{'batten': 2, ", members, "}", NULL);
    g_autoptr(GError) error = NULL;
    g_assert_null(document_from_text(text, &error));
    assert_contains(error->message, place);
    assert_contains(error->message, cause);
}

static inline BtVec end_of(const BtResult *result, BtEnd end)
{
    return bt_path_position(result->path, end == BT_START ? (BtPlace){0, 0} : (BtPlace){result->path->count - 1, 1});
}

static inline void assert_same_shape(const BtResult *a, const BtResult *b, double distance)
{
    assert_near(farthest_from(a->path, b->path, 7), 0, distance);
    assert_near(farthest_from(b->path, a->path, 7), 0, distance);
}

#define assert_at(place, x, y, tolerance) assert_near(cabs((place)-bt_vec(x, y)), 0, tolerance)

#define assert_no_gap(path, tolerance) assert_near(bt_path_largest_gap(path), 0, tolerance)

/* Asserts that the path has no gap, and a continuous tangent (`order` 1), curvature (2) and slope (3). */
static inline void assert_continuous(const BtPath *path, int order)
{
    const double size = bt_path_length(path);
    assert_no_gap(path, 1e-8 * size);
    double peak[] = {1 / size, 1 / size / size};
    for (int i = 0; i < 2 * path->count; i++) {
        const BtJet jet = bt_segment_jet(&path->segments[i / 2], i % 2);
        peak[0] = fmax(peak[0], fabs(jet.curvature));
        peak[1] = fmax(peak[1], fabs(jet.slope));
    }
    for (int i = !path->closed; i < path->count; i++) {
        const BtSegment *before = &path->segments[(i + path->count - 1) % path->count];
        const BtJet jets[] = {bt_segment_jet(before, 1), bt_segment_jet(&path->segments[i], 0)};
        assert_near(order >= 1 ? bt_turn(jets[0].tangent, jets[1].tangent) : 0, 0, 1e-7);
        assert_near(order >= 2 ? jets[0].curvature - jets[1].curvature : 0, 0, 1e-7 * peak[0]);
        assert_near(order >= 3 ? jets[0].slope - jets[1].slope : 0, 0, 1e-6 * peak[1]);
    }
}
