#include "app/commands/items.h"

#include "analysis/joints.h"
#include "analysis/strand.h"
#include "app/commands/points.h"
#include "app/editor/reading.h"
#include "edit/cut.h"
#include "edit/items.h"
#include "io/svg/paint.h"
#include "model/backdrop.h"
#include "model/edit.h"
#include "model/mirror.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double ALIGNED = 0.05; /* ends whose line leans less than this are about level or upright */
static const int GAP_DIGITS = 4;
static const double DUPLICATE_SHIFT = 0.05; /* of the size, so that the copy can be seen */

/* Sets the flag at that offset in the selected items, or in all for NULL. */
static void set_flag(BtEditor *editor, gsize offset, const BtIdSet *selection, bool value, const char *label)
{
    BtDocument *document = bt_document_copy(bt_editor_state(editor)->document);
    for (int i = 0; i < document->count; i++) {
        if (bt_id_set_has(selection, document->items[i]->id) &&
            G_STRUCT_MEMBER(bool, document->items[i], offset) != value) {
            G_STRUCT_MEMBER(bool, bt_document_change(document, i), offset) = value;
        }
    }
    bt_editor_select_point(editor, -1);
    bt_editor_commit(editor, document, label);
}

bool bt_is_hidden(const BtState *state)
{
    return state->item && state->item->hidden;
}

void bt_set_hidden(BtEditor *editor, const BtIdSet *ids, bool hidden)
{
    set_flag(editor, offsetof(BtItem, hidden), ids, hidden, hidden ? _("Hide") : _("Show"));
}

void bt_toggle_hidden(BtEditor *editor)
{
    bt_set_hidden(editor, bt_editor_state(editor)->selection, !bt_is_hidden(bt_editor_state(editor)));
}

bool bt_is_locked(const BtState *state)
{
    return state->item && state->item->locked;
}

void bt_set_locked(BtEditor *editor, const BtIdSet *ids, bool locked)
{
    set_flag(editor, offsetof(BtItem, locked), ids, locked, locked ? _("Lock") : _("Unlock"));
}

void bt_toggle_locked(BtEditor *editor)
{
    bt_set_locked(editor, bt_editor_state(editor)->selection, !bt_is_locked(bt_editor_state(editor)));
}

void bt_select_joined(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    bt_editor_evaluate(editor, NULL);
    g_autoptr(GArray) members =
        bt_strand_members(bt_editor_shown_results(editor), bt_editor_meetings(editor), state->index);
    g_autoptr(BtIdSet) selection = bt_id_set_new(0);
    for (guint i = 0; i < members->len; i++) {
        bt_id_set_add(selection, state->document->items[g_array_index(members, int, i)]->id);
    }
    bt_editor_select_point(editor, -1);
    bt_editor_select_items(editor, selection);
}

void bt_set_method(BtEditor *editor, const BtMethod *method)
{
    if (method && method != bt_editor_state(editor)->curve->method) {
        bt_editor_edit(editor, bt_edit_method(bt_editor_curve(editor), method->name), _("Change Method"));
    }
}

void bt_choose_method(const BtContext *context, const char *name)
{
    bt_set_method(context->editor, bt_method_find(name));
}

bool bt_has_hidden(const BtState *state)
{
    bool has = false;
    for (int i = 0; i < state->document->count; i++) {
        has |= state->document->items[i]->hidden;
    }
    return has;
}

void bt_show_all(BtEditor *editor)
{
    set_flag(editor, offsetof(BtItem, hidden), NULL, false, _("Show All Curves"));
}

bool bt_can_duplicate(const BtState *state)
{
    return state->item && bt_has_room(state, state->curve ? state->curve->count : 0, false);
}

void bt_duplicate_item(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    bt_editor_result(editor, state->item->id);
    g_autoptr(BtDocument) baked = bt_document_copy(state->document);
    g_autoptr(BtDocument) alone = bt_document_emptied(baked);
    bt_evaluation_bake(state->evaluation, baked, state->index);
    bt_document_append(alone, bt_item_ref(baked->items[state->index]));
    const double size = bt_box_size(bt_answer_extent(state->answer));
    const double shift = size > 0 ? bt_round_step(DUPLICATE_SHIFT * size) : 0;
    g_autoptr(BtDocument) moved = bt_document_transformed(alone, NULL, bt_translation(bt_vec(0, -shift)));
    BtDocument *document = bt_document_copy(state->document);
    bt_document_append_copies(document, moved);
    BtItem *copy = document->items[document->count - 1];
    copy->hidden = copy->locked = false;
    if (copy->style.element > 0) { /* within its original's path, it would cut holes into that */
        copy->style.element = bt_svg_last_element(document) + 1;
    }
    bt_item_name(copy, copy->name ? g_strdup_printf(_("%s (copy)"), copy->name) : NULL);
    bt_editor_commit(editor, document, _("Duplicate Curve"));
    bt_editor_select(editor, copy->id);
    if (state->curve && state->settings.tool != BT_TOOL_TRANSFORM) { /* so that a drag moves the whole copy */
        bt_select_all(editor);
    }
}

/* Says why not, if there is a reason, and takes it over. A mirror is most often in the way. */
static bool is_refused(const BtContext *context, char *refusal)
{
    if (refusal) {
        const bool unfolds = bt_is_mirrored(context->state);
        bt_toast_offer(GTK_WIDGET(context->window), refusal, unfolds ? _("Unfold") : NULL,
                       unfolds ? "win.unfold" : NULL, NULL);
    }
    const bool is = refusal != NULL;
    g_free(refusal);
    return is;
}

bool bt_is_mirrored(const BtState *state)
{
    return state->curve && state->curve->mirror.is_on;
}

/* The axis runs through the selected end, or the first. It lies level if the ends about do, and else stands upright. No
 * point moves, since an end that is near the axis may be meant to lie beside it, as a transom's does. */
static void mirror(const BtContext *context)
{
    BtEditor *editor = context->editor;
    const BtState *state = bt_editor_state(editor);
    const int last = bt_editor_curve(editor)->count - 1;
    const int own = state->point == last ? last : 0;
    const BtVec origin = state->curve->points[own].position;
    const BtVec chord = state->curve->points[last - own].position - origin;
    const bool is_level = last > 1 && fabs(cimag(chord)) < ALIGNED * fabs(creal(chord));
    const double gap = fabs(is_level ? cimag(chord) : creal(chord));
    bt_editor_edit(editor, bt_edit_mirror(state->curve, origin, is_level ? 0 : 90), _("Mirror"));
    if (last > 1 && gap < ALIGNED * cabs(chord) && !bt_mirror_joins_at(state->curve, last - own)) {
        g_autofree char *text =
            g_strdup_printf(_("Point %d is %s %s off the axis. To close the shape, drag it there."), last - own + 1,
                            bt_decimal_rounded(gap, GAP_DIGITS).text, bt_unit_name(state->document->unit));
        bt_toast(GTK_WIDGET(context->window), text);
    }
}

void bt_toggle_mirror(const BtContext *context)
{
    BtEditor *editor = context->editor;
    const BtState *state = bt_editor_state(editor);
    if (bt_is_mirrored(state)) {
        bt_editor_edit(editor, bt_edit_unmirror(bt_editor_curve(editor)), _("Remove Mirror"));
    } else if (state->curve->closed) {
        g_autofree char *refusal = bt_mirror_refusal(state->curve);
        bt_toast_offer(GTK_WIDGET(context->window), refusal, _("Open It"), "win.closed", NULL);
    } else if (!is_refused(context, bt_mirror_refusal(state->curve))) {
        mirror(context);
    }
}

void bt_unfold(const BtContext *context)
{
    BtEditor *editor = context->editor;
    const BtState *state = bt_editor_state(editor);
    if (bt_has_room(state, (2 * state->curve->mirror.axes - 1) * state->curve->count, true)) {
        bt_editor_edit(editor, bt_edit_unfold(bt_editor_curve(editor)), _("Unfold"));
    } else {
        bt_toast(GTK_WIDGET(context->window), _("The limit on the number of points is reached."));
    }
}

bool bt_can_split(const BtState *state)
{
    return state->span >= 0 || (state->point >= 0 && !bt_curve_is_end(state->curve, state->point));
}

void bt_split_curve(const BtContext *context)
{
    BtEditor *editor = context->editor;
    const BtState *state = bt_editor_state(editor);
    const BtResult *result = bt_editor_result(editor, state->item->id);
    const double s = !result->path      ? NAN
                     : state->span >= 0 ? bt_result_span_middle(result, state->span)
                                        : result->interpolant.points[state->point].s;
    if (!is_refused(context, bt_split_refusal(state->document, result, s))) {
        bt_editor_commit(editor, bt_document_split(state->document, result, s), _("Split"));
        bt_editor_select_point(editor, bt_trim_is_on(&state->item->trim) ? -1 : state->curve->count - 1);
    }
}

static double gap_between(const BtResult *a, const BtResult *b)
{
    double least = INFINITY;
    for (int k = 0; k < 4; k++) {
        least = fmin(least, bt_meeting_of_ends(a, (BtEnd)(k / 2), b, (BtEnd)(k % 2)).gap);
    }
    return least;
}

static const BtResult *partner_to_join(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    const BtResult *own = state->answer.good;
    const BtResult *nearest = NULL;
    for (int i = 0; i < state->document->count; i++) {
        const BtItem *item = state->document->items[i];
        const BtResult *other = state->evaluation->results[i];
        const bool is_meant =
            other->path && (state->selected_count > 1 ? bt_state_selects(state, i) : !other->path->closed);
        if (i != state->index && is_meant && !item->hidden && !item->locked &&
            (!nearest || gap_between(own, other) < gap_between(own, nearest))) {
            nearest = other;
        }
    }
    return nearest;
}

void bt_join_curves(const BtContext *context)
{
    BtEditor *editor = context->editor;
    const BtState *state = bt_editor_state(editor);
    bt_editor_evaluate(editor, NULL);
    const BtResult *other = bt_answer_holds(state->answer) ? partner_to_join(editor) : NULL;
    if (!other) {
        const bool shows = bt_has_hidden(state);
        bt_toast_offer(GTK_WIDGET(context->window),
                       _("Joining needs two open curves that are solved, shown and not locked."),
                       shows ? _("Show All Curves") : _("Add a Curve"), shows ? "win.show-all" : "win.add-curve", NULL);
        return;
    }
    if (is_refused(context, bt_join_refusal(state->document, state->answer.good, other))) {
        return;
    }
    BtDocument *joined = bt_document_join(state->document, state->answer.good, other);
    if (joined) {
        bt_editor_commit(editor, joined, _("Join"));
    } else {
        bt_toast(GTK_WIDGET(context->window), _("The limit on the number of points is reached."));
    }
}

bool bt_has_picture(const BtState *state)
{
    return state->document->picture.path != NULL;
}

bool bt_picture_is_locked(const BtState *state)
{
    return bt_has_picture(state) && state->document->picture.locked;
}

bool bt_can_move_picture(const BtState *state)
{
    return bt_has_picture(state) && !bt_picture_is_locked(state);
}

void bt_toggle_picture_locked(BtEditor *editor)
{
    const BtDocument *document = bt_editor_state(editor)->document;
    BtPicture picture = document->picture;
    picture.locked = !picture.locked;
    bt_editor_commit(editor, bt_document_with_picture(document, &picture), picture.locked ? _("Lock") : _("Unlock"));
}

void bt_remove_picture(BtEditor *editor)
{
    bt_editor_commit(editor, bt_document_with_picture(bt_editor_state(editor)->document, NULL), _("Remove Picture"));
}
