/* One window's document with its history, selection and results. Widgets keep no copy of any of it: they read the
 * state, ask the editor for changes, and redraw on its signals.
 *
 *   "changed"   once before each frame in which anything but the hover has changed
 *   "hovered"   when only that has
 *   "replaced"  when another document is loaded */
#pragma once

#include "analysis/deviation.h"
#include "app/editor/answers.h"
#include "app/editor/drag-limits.h"
#include "app/editor/settings.h"

#define BT_TYPE_EDITOR (bt_editor_get_type())
G_DECLARE_FINAL_TYPE(BtEditor, bt_editor, BT, EDITOR, GObject)

typedef struct {
    const BtDocument *document; /* during a drag, as the drag has it */
    const char *undo_label, *redo_label;
    bool is_modified;

    int index;            /* of the curve that is being edited, or -1 */
    const BtCurve *curve; /* or NULL */
    BtAnswer answer;
    int side; /* that the plot has on top, +1 being the left; it holds still during a drag */

    const BtDeviation *deviation; /* of that curve from its reference; NULL if there is none, or none yet */

    const bool *chosen_curves; /* for each curve; the edited one is always among them */
    int chosen_curve_count;

    const bool *chosen; /* for each point of the edited curve */
    int chosen_count;
    int point; /* the only chosen point, or -1 */
    int span;  /* the selected span, or -1 */

    bool is_dragging;
    bool is_previewing; /* the drag is steered by a tool's controls, and not by the pointer */
    BtPin dragged;      /* its point is -1 unless a handle is being dragged */
    BtDragLimits limits;
    const BtSamples *ghost; /* the edited curve before the drag, or NULL */
    double hover;           /* the arc length under the pointer, or NAN */

    bool is_settled; /* every curve has its answer, with its linked ends in place, and the deviation is measured */
    bool is_slow;    /* the solver has been behind for long enough to say so */
    BtSettings settings;
} BtState;

BtEditor *bt_editor_new(void);

/* The address stays the same. What it points to is valid until the editor is next asked for a change or the main loop
 * runs: when linked ends follow an answer, the document gives way to another of the same edition. */
const BtState *bt_editor_state(BtEditor *editor);
BtAnswer bt_editor_answer(BtEditor *editor, const BtCurve *curve);

/* The BtMeetings of the curves that are not hidden, by their indices in the document. Valid as long as the state. */
const GArray *bt_editor_meetings(BtEditor *editor);

/* Emits a "changed" that is due, and does not wait for the main loop to be idle. */
void bt_editor_announce_now(BtEditor *editor);

void bt_editor_load(BtEditor *editor, const BtDocument *document);
void bt_editor_mark_saved(BtEditor *editor, const BtDocument *document);
void bt_editor_set_settings(BtEditor *editor, BtSettings settings);
void bt_editor_hover(BtEditor *editor, double s);

/* Edits. Each is one undo step with that label, and takes over its argument. An edited curve becomes the one that is
 * being edited, and is added if it is new. */
void bt_editor_commit(BtEditor *editor, BtDocument *document, const char *label);
void bt_editor_edit(BtEditor *editor, BtCurve *curve, const char *label);

/* An edit that joins the last step if it has the same label and selection, as a row of nudges does. */
void bt_editor_amend(BtEditor *editor, BtCurve *curve, const char *label);
void bt_editor_amend_document(BtEditor *editor, BtDocument *document, const char *label);

void bt_editor_undo(BtEditor *editor);
void bt_editor_redo(BtEditor *editor);

/* A drag is one undo step, or none if it is cancelled or changed nothing. One of a single point or of a handle has
 * limits. */
void bt_editor_begin_drag(BtEditor *editor);
void bt_editor_begin_point_drag(BtEditor *editor, int point);
void bt_editor_begin_handle_drag(BtEditor *editor, BtPin pin);
void bt_editor_begin_preview(BtEditor *editor);
void bt_editor_drag(BtEditor *editor, BtCurve *curve);

/* A step of a drag or a preview that changes more than one curve. Make it from the document as it was at the start. */
void bt_editor_drag_document(BtEditor *editor, BtDocument *document);

void bt_editor_end_drag(BtEditor *editor, const char *label);
void bt_editor_cancel_drag(BtEditor *editor);

/* Chooses one curve alone, which becomes the edited one. */
void bt_editor_select_curve(BtEditor *editor, int index);

/* Chooses several. If the edited curve is not among them, the first becomes it; if none is flagged, it stays alone. */
void bt_editor_select_curves(BtEditor *editor, const bool *chosen);

/* The selection within the edited curve. Turning to another curve clears it, and so does -1 for a point. */
void bt_editor_select_point(BtEditor *editor, int point);
void bt_editor_select_points(BtEditor *editor, const bool *chosen);
void bt_editor_select_span(BtEditor *editor, int span);
