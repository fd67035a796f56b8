/* The edits that go beyond one curve's points and pins: transforms, mirrors, links, cuts, and what lies behind. */
#include "analysis/anchor.h"
#include "app/commands/transform.h"
#include "edit/blend.h"
#include "edit/cut.h"
#include "edit/items.h"
#include "io/batten/batten.h"
#include "io/batten/formulas.h"
#include "io/import/merge.h"
#include "model/backdrop.h"
#include "model/edit.h"
#include "model/mirror.h"
#include "support/files.h"
#include "walk/edits.h"

/* Takes over a refusal. */
static bool is_allowed(char *refusal)
{
    g_autofree char *reason = refusal;
    g_assert_true(!reason || *reason);
    return !reason;
}

/* Of any curve, which may be the edited one. NULL if it has no shape. */
static const BtResult *any_result(const Walk *walk)
{
    const BtDocument *document = walk->state->document;
    const BtAnswer answer = bt_state_answer(walk->state, pick(walk, document->count));
    return bt_answer_holds(answer) ? answer.good : NULL;
}

static BtAffine any_transform(const Walk *walk)
{
    const BtCurve *curve = walk->state->curve;
    const BtVec centre = curve ? curve->points[curve->count / 2].position : 0;
    const double factor = exp(within(walk, 0.3));
    switch (pick(walk, 5)) {
    case 0:
        return bt_translation(10 * random_step(walk));
    case 1:
        return bt_rotation(centre, within(walk, 180));
    case 2:
        return bt_scaling(centre, factor, factor);
    case 3:
        return bt_scaling(centre, factor, 1);
    default:
        return bt_reflection(centre, 45 * pick(walk, 4));
    }
}

static void transform(const Walk *walk)
{
    bt_transform_selection(walk->editor, any_transform(walk), "Transform");
}

/* There and back, since the other edits take steps of one size. */
static void change_unit(const Walk *walk)
{
    const BtDocument *document = walk->state->document;
    g_autoptr(BtDocument) converted = bt_document_converted(document, BT_UNIT_IN);
    g_autoptr(BtDocument) inches = bt_document_reconciled(converted, document->unit);
    g_autoptr(BtDocument) back = bt_document_converted(inches, document->unit);
    commit(walk, pick(walk, 2) ? bt_document_reconciled(back, BT_UNIT_IN)
                               : bt_document_relabelled(document, pick(walk, 2) ? BT_UNIT_MM : BT_UNIT_PT));
}

static bool can_mirror(const BtState *state)
{
    return is_allowed(bt_mirror_refusal(state->curve));
}

/* Through both ends, or through one and nearly square to its chord. */
static void mirror(const Walk *walk)
{
    const BtCurve *curve = walk->state->curve;
    const int last = curve->count - 1;
    const int end = pick(walk, 2) * last;
    const BtVec origin = curve->points[end].position;
    const double degrees =
        pick(walk, 4) == 0 ? bt_degrees(carg(curve->points[last - end].position - origin))
                           : bt_degrees(carg(curve->points[abs(end - 1)].position - origin)) + 90 + within(walk, 30);
    apply(walk, bt_edit_mirror(curve, origin, degrees));
}

static void unmirror(const Walk *walk)
{
    apply(walk, bt_edit_unmirror(walk->state->curve));
}

static void unfold(const Walk *walk)
{
    apply(walk, bt_edit_unfold(walk->state->curve));
}

static void link_end(const Walk *walk)
{
    const BtCurve *curve = walk->state->curve;
    const BtResult *other = any_result(walk);
    const BtEnd end = pick(walk, 2);
    if (other && is_allowed(bt_link_refusal(walk->state->document, walk->state->item->id, end, other->id))) {
        const double s = any_place(walk, other);
        apply(walk, bt_edit_link(curve, end, bt_link_to(curve, end, other, s, pick(walk, BT_G2 + 1))));
    }
}

static bool has_links(const BtState *state)
{
    return bt_curve_has_links(state->curve);
}

static BtEnd linked_end(const Walk *walk)
{
    const BtEnd end = pick(walk, 2);
    return walk->state->curve->links[end].item ? end : !end;
}

static void slide_link(const Walk *walk)
{
    const BtCurve *curve = walk->state->curve;
    const BtDocument *document = walk->state->document;
    const BtEnd end = linked_end(walk);
    const BtAnswer other = bt_state_answer(walk->state, bt_document_find(document, curve->links[end].item));
    if (bt_answer_holds(other)) {
        const BtVec position = curve->points[bt_curve_end_point(curve, end)].position + random_step(walk);
        apply(walk, bt_edit_link(curve, end, bt_link_slid(&curve->links[end], other.good, position)));
    }
}

static void unlink_end(const Walk *walk)
{
    apply(walk, bt_edit_unlink(walk->state->curve, linked_end(walk)));
}

static void blend(const Walk *walk)
{
    const BtResult *other = any_result(walk);
    if (!other) {
        return;
    }
    const BtBlendEnd from = {own_result(walk), any_place(walk, own_result(walk))};
    const BtBlendEnd to = {other, any_place(walk, other)};
    const BtContinuity continuity = pick(walk, BT_G2 + 1);
    if (is_allowed(bt_blend_refusal(walk->state->document, from, to))) {
        commit(walk, bt_document_blend(walk->state->document, from, to, continuity, pick(walk, 2)));
    }
}

static void split(const Walk *walk)
{
    const double s = any_place(walk, own_result(walk));
    if (is_allowed(bt_split_refusal(walk->state->document, own_result(walk), s))) {
        commit(walk, bt_document_split(walk->state->document, own_result(walk), s));
    }
}

static void join(const Walk *walk)
{
    const BtResult *other = any_result(walk);
    if (other && is_allowed(bt_join_refusal(walk->state->document, own_result(walk), other))) {
        commit(walk, bt_document_join(walk->state->document, own_result(walk), other));
    }
}

static void copy_and_paste(const Walk *walk)
{
    g_autofree char *text = bt_items_to_text(walk->state->document, walk->state->selection);
    g_autoptr(GError) error = NULL;
    g_autoptr(BtDocument) pasted = read_document(text, &error);
    g_assert_no_error(error);
    commit(walk, bt_document_merge(walk->state->document, pasted, &error));
    g_assert_no_error(error);
}

static void reorder(const Walk *walk)
{
    const BtDocument *document = walk->state->document;
    commit(walk, bt_document_reordered(document, walk->state->index, pick(walk, document->count)));
}

static void set_reference(const Walk *walk)
{
    const BtDocument *document = walk->state->document;
    commit(walk, with_reference(document, walk->state->index, pick(walk, document->count)));
}

static void set_guide(const Walk *walk)
{
    const BtDocument *document = walk->state->document;
    const int index = pick(walk, document->guide_count + 1);
    const bool upright = pick(walk, 2);
    commit(walk, index < document->guide_count && pick(walk, 2)
                     ? bt_document_without_guide(document, index)
                     : bt_document_with_guide(document, index, upright, within(walk, 100)));
}

static void set_picture(const Walk *walk)
{
    static char path[] = "/plans/lines plan.png";
    const BtPicture picture = {path, random_step(walk), .pixel = 0.1, .angle = 3, .opacity = BT_PICTURE_OPACITY};
    commit(walk, bt_document_with_picture(walk->state->document, &picture));
}

const Edit document_edits[] = {
    {"transform", 25, .edit = transform, .takes_any_item = true},
    {"flip sideways", 3, .is_possible = bt_can_flip, .command = bt_flip_left_right, .takes_any_item = true},
    {"flip over", 3, .is_possible = bt_can_flip, .command = bt_flip_up_down, .takes_any_item = true},
    {"unit", 3, .edit = change_unit, .takes_any_item = true},
    {"mirror", 12, .is_possible = can_mirror, .edit = mirror},
    {"unmirror", 10, .is_possible = bt_is_mirrored, .edit = unmirror},
    {"unfold", 10, .is_possible = bt_is_mirrored, .edit = unfold},
    {"link", 30, .edit = link_end},
    {"slide a link", 15, .is_possible = has_links, .edit = slide_link},
    {"unlink", 10, .is_possible = has_links, .edit = unlink_end},
    {"blend", 8, .is_possible = is_solved, .edit = blend, .takes_any_item = true},
    {"split", 8, .is_possible = is_solved, .edit = split, .takes_any_item = true},
    {"join", 8, .is_possible = is_solved, .edit = join, .takes_any_item = true},
    {"paste", 3, .edit = copy_and_paste, .takes_any_item = true},
    {"reorder", 3, .edit = reorder, .takes_any_item = true},
    {"hide", 2, .command = bt_toggle_hidden, .takes_any_item = true},
    {"lock", 2, .command = bt_toggle_locked, .takes_any_item = true},
    {"reference", 3, .edit = set_reference, .takes_any_item = true},
    {"guide", 3, .edit = set_guide},
    {"picture", 2, .edit = set_picture},
    {"lock the picture", 2, .is_possible = bt_has_picture, .command = bt_toggle_picture_locked},
    {"remove the picture", 2, .is_possible = bt_has_picture, .command = bt_remove_picture},
    {0},
};
