/* Small documents for the tests of relations. */
#pragma once

#include "analysis/anchor.h"
#include "analysis/joints.h"
#include "model/edit.h"
#include "support/files.h"
#include "support/items.h"
#include "support/laws.h"

/* The id of the item at that index of a DOCUMENT, so that a link can be made first. */
#define ID(index) (G_MAXUINT - (index))

/* DOCUMENT(first, second) takes its curves over. */
#define DOCUMENT(...) document_of((BtCurve *[]){__VA_ARGS__, NULL})

static inline BtDocument *document_of(BtCurve *const *curves)
{
    BtDocument *document = bt_document_new(BT_UNIT_MM);
    for (; *curves; curves++) {
        BtItem *item = bt_item_new(&bt_kind_curve, *curves);
        item->id = ID(document->count);
        bt_document_append(document, item);
        bt_curve_unref(*curves);
    }
    return document;
}

static inline const BtResult *result_at(const BtEvaluation *results, int index)
{
    return results->results[index];
}

static inline double length_of(const BtResult *result)
{
    return bt_path_length(result->path);
}

static inline BtVec position_at(const BtResult *result, double s)
{
    return bt_path_position(result->path, bt_path_place(result->path, s, BT_LEAVING));
}

static inline GArray *meetings_of(const BtEvaluation *results)
{
    return bt_meetings(results->document, results->results);
}

/* An arch that turns right all the way. */
static inline BtCurve *arch(const char *method)
{
    return CURVE(method, false, {0, 0}, {30, 22}, {70, 33}, {120, 30}, {160, 15});
}

/* A curve that lies to the right of the arch's middle, and whose start is linked to the arc length s of `other`, which
 * will have that index. */
static inline BtCurve *branch_from(const BtCurve *other, int index, double s, const char *method,
                                   BtContinuity continuity)
{
    g_autoptr(BtResult) result = bt_result_new(other, NULL);
    g_autoptr(BtCurve) loose = CURVE(method, false, {0, 0}, {130, 60}, {180, 100});
    BtLink link = bt_link_to(loose, BT_START, result, s, continuity);
    link.item = ID(index);
    return bt_edit_link(loose, BT_START, link);
}

/* Where the start of a document's curve lies once its links are followed. */
static inline BtVec start_of(const BtDocument *document, guint id)
{
    g_autoptr(BtDocument) followed = bt_document_baked(document, NULL);
    return bt_document_curve(followed, bt_document_find(followed, id))->points[0].position;
}

static inline void assert_refusal(char *refusal, const char *clue)
{
    assert_contains(refusal, clue);
    g_free(refusal);
}
