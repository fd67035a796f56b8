/* One window's document with its history, selection and results. Widgets keep no copy of any of it: they read the
 * state, ask the editor for changes, and redraw on its signals.
 *
 *   "changed"   once before each frame in which anything but the hover has changed
 *   "hovered"   when only that has
 *   "replaced"  when another document is loaded
 *   "overruled" when an edit has changed a number that an expression gave */
#pragma once

#include "analysis/findings.h"
#include "analysis/samples.h"
#include "app/editor/company.h"
#include "app/editor/drag-limits.h"
#include "app/editor/photo.h"
#include "app/editor/settings.h"
#include "eval/evaluation.h"
#include "kinds/curve.h"
#include "model/titles.h"

#define BT_TYPE_EDITOR (bt_editor_get_type())
G_DECLARE_FINAL_TYPE(BtEditor, bt_editor, BT, EDITOR, GObject)

/* What is known of one item. */
typedef struct {
    const BtCurve *curve;   /* with its linked ends in place once it is current; NULL for another kind */
    const BtResult *latest; /* the last answer, which may be a failure; NULL before the first */
    const BtResult *good;   /* the last answer that was a shape, or NULL */
    bool is_current;        /* `latest` answers the item as it is now */
} BtAnswer;

/* Whether `good` is the shape in the present document, as opposed to one that must be shown dimmed. */
static inline bool bt_answer_holds(BtAnswer answer)
{
    return answer.is_current && answer.latest == answer.good;
}

typedef struct {
    const BtDocument *document;     /* during a drag, as the drag has it */
    const BtEvaluation *evaluation; /* of that, as far as it has come */
    const BtTitles *titles;
    const char *undo_label, *redo_label;
    guint titles_serial; /* which changes with the titles */
    bool is_modified;

    const BtItem *item; /* that is being edited, or NULL */
    int index;          /* its place in the list, or -1 */
    /* Its curve, with the linked ends where the latest answers put them; or NULL. An answer may give it a new address.
     */
    const BtCurve *curve;
    BtAnswer answer;
    const BtSamples *samples; /* of its good answer, or NULL */
    /* What the plot and the verdict are of: the strand that it is selected with, or else the same. */
    const BtSamples *judged;
    int side; /* that the plot has on top, +1 being the left; it holds still during a drag */

    const BtDeviation *deviation; /* of that curve from its reference; NULL if there is none, or none yet */

    const BtIdSet *selection; /* the edited item is always in it */
    int selected_count;
    const BtCompany *company; /* NULL unless several shapes are selected */

    const bool *chosen; /* for each point of the edited curve */
    int chosen_count;
    int point; /* the only chosen point, or -1 */
    int span;  /* the selected span, or -1 */

    bool is_dragging;
    bool is_previewing; /* the drag is steered by a tool's controls, and not by the pointer */
    BtPin dragged;      /* its point is -1 unless a handle is being dragged */
    BtDragLimits limits;
    const BtSamples *ghost;    /* the edited curve before the drag, or NULL */
    const BtSamples *proposal; /* what the button under the pointer would make of it, or NULL */
    double hover;              /* the arc length under the pointer, on what is judged; or NAN */
    BtVec spot;                /* the place of a finding that is pointed out, or NAN */

    bool is_settled;      /* every item has its answer, and the deviation is measured */
    bool is_slow;         /* the solver has been behind for long enough to say so */
    const BtPhoto *photo; /* of the document's picture; NULL until its file has been read */
    BtSettings settings;
} BtState;

BtEditor *bt_editor_new(void);

/* The address stays the same. What it points to is valid until the editor is next asked for a change or a result, or
 * the main loop runs. */
const BtState *bt_editor_state(BtEditor *editor);

/* For any index; it is empty for -1. */
BtAnswer bt_state_answer(const BtState *state, int index);

/* Whether the edited curve's extrema are held: by its own limit under method `fair`, and else by the setting. */
bool bt_state_keeps_shape(const BtState *state);

static inline bool bt_state_selects(const BtState *state, int index)
{
    return bt_id_set_has(state->selection, state->document->items[index]->id);
}

/* No edit may depend on how far the solver has come. So one that needs a shape first asks for it here, and what is
 * lacking is evaluated at once. These bring the state up to date for the wanted items, or all for NULL; for one; and
 * for the linked ends of the edited curve, which the last returns. */
void bt_editor_evaluate(BtEditor *editor, const BtIdSet *wanted);
const BtResult *bt_editor_result(BtEditor *editor, guint id);
const BtCurve *bt_editor_curve(BtEditor *editor);

/* The BtMeetings of the curves that are not hidden, by their indices in the document. Valid as long as the state. */
const GArray *bt_editor_meetings(BtEditor *editor);

/* Their latest results, and NULL for the others. Likewise. */
const BtResult *const *bt_editor_shown_results(BtEditor *editor);

/* Emits a "changed" that is due, and does not wait for the main loop to be idle. */
void bt_editor_announce_now(BtEditor *editor);

void bt_editor_load(BtEditor *editor, const BtDocument *document);
void bt_editor_mark_saved(BtEditor *editor, const BtDocument *document);
void bt_editor_set_settings(BtEditor *editor, BtSettings settings);
void bt_editor_set_photo(BtEditor *editor, BtPhoto *photo);
void bt_editor_hover(BtEditor *editor, double s);
/* Marks a place, until the document changes or another item is edited. */
void bt_editor_point_out(BtEditor *editor, BtVec place);
/* Shows another result beside the edited curve, until NULL is proposed or the document changes. */
void bt_editor_propose(BtEditor *editor, const BtResult *result);

/* Edits. Each is one undo step with that label, and takes over its argument. A curve is the next state of the edited
 * one, or a new item if there is none. */
void bt_editor_commit(BtEditor *editor, BtDocument *document, const char *label);
void bt_editor_edit(BtEditor *editor, BtCurve *curve, const char *label);

/* Has the edit or the step of a drag that follows at once add its curve. */
void bt_editor_turn_to_new(BtEditor *editor);

/* An edit that joins the last step if it has the same label and selection, as a row of nudges does. */
void bt_editor_amend(BtEditor *editor, BtCurve *curve, const char *label);
void bt_editor_amend_document(BtEditor *editor, BtDocument *document, const char *label);

void bt_editor_undo(BtEditor *editor);
void bt_editor_redo(BtEditor *editor);

/* A drag is one undo step, or none if it is cancelled or changed nothing. One of points or of a handle has limits;
 * `point` is -1 for several. */
void bt_editor_begin_drag(BtEditor *editor);
void bt_editor_begin_point_drag(BtEditor *editor, int point);
void bt_editor_begin_handle_drag(BtEditor *editor, BtPin pin);
void bt_editor_begin_preview(BtEditor *editor);
void bt_editor_drag(BtEditor *editor, BtCurve *curve);

/* A step of a drag or a preview that changes more than one curve. Make it from the document as it was at the start. */
void bt_editor_drag_document(BtEditor *editor, BtDocument *document);

void bt_editor_end_drag(BtEditor *editor, const char *label);
void bt_editor_cancel_drag(BtEditor *editor);

/* Selects one item alone, which becomes the edited one. */
void bt_editor_select(BtEditor *editor, guint id);

/* Selects several. If the edited item is not among them, the first becomes it; with none, it stays alone. */
void bt_editor_select_items(BtEditor *editor, const BtIdSet *selection);

/* The selection within the edited curve. Turning to another curve clears it, and so does -1 for a point. */
void bt_editor_select_point(BtEditor *editor, int point);
void bt_editor_select_points(BtEditor *editor, const bool *chosen);
void bt_editor_select_span(BtEditor *editor, int span);
