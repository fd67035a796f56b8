#pragma once

#include "analysis/joints.h"
#include "app/editor/editor.h"
#include "app/editor/meter.h"
#include "app/editor/solver.h"
#include "model/history.h"

/* Before a frame the editor waits this long for the solver, so that most frames show their own curve. */
static const gint64 BT_EDITOR_PATIENCE = 12 * G_TIME_SPAN_MILLISECOND;

struct _BtEditor {
    GObject parent;
    BtState state;
    BtHistory *history;
    BtDocument *draft; /* what the drag has made so far, or NULL */
    BtSolver *solver;
    BtEvaluation *evaluation;
    BtEvaluation *before_drag; /* or NULL */
    BtCurve *curve;            /* the state's */
    BtSamples *proposal;
    BtMeter *meter;
    BtJoints *joints;
    const GArray *meetings; /* or NULL until they are asked for */
    const BtResult **shown; /* that they are of */
    BtCompany *company;
    BtTitles titles;
    BtPhoto *photo;
    char *photo_path; /* that was asked for last */
    GCancellable *reading_photo;
    guint id;                   /* of the edited item */
    guint shown_id, dragged_id; /* and of that which the state shows, and which the drag began on */
    BtIdSet *selection;
    GArray *chosen;
    bool may_amend;
    guint announcement, slow_timer;
    BtItem *neighbour; /* the edited item as last recorded, whose layer or glyph new ones join; or NULL */
};

/* answers.c */
void bt_editor_read_answers(BtEditor *editor);

/* Takes an evaluation of the state's document over. */
void bt_editor_set_evaluation(BtEditor *editor, BtEvaluation *evaluation);

/* Makes one of what two others have for that document. */
void bt_editor_merge_evaluations(BtEditor *editor, const BtEvaluation *newer, const BtEvaluation *older);

void bt_editor_schedule_announcement(BtEditor *editor);
gboolean bt_editor_wake(gpointer data);

/* selection.c */

/* Finds the edited item in the present document, and fits the chosen points to it. */
void bt_editor_follow_item(BtEditor *editor);

/* The items that were selected together stay so for as long as the edited one is among them. */
void bt_editor_follow_selection(BtEditor *editor);

/* drag.c */
void bt_editor_forget_drag(BtEditor *editor);

/* editor.c */

/* Brings the state and the solver up to date after the history or the draft has changed. */
void bt_editor_follow_document(BtEditor *editor);

void bt_editor_record(BtEditor *editor, BtDocument *document, const char *label, bool amends);

/* The last recorded document with that curve, which it takes over. */
BtDocument *bt_editor_adopt(BtEditor *editor, BtCurve *curve);
