/* What the solver has said of a document's curves, what it must still be asked, and what follows from its answers.
 * Only the main thread uses it. */
#pragma once

#include "analysis/samples.h"
#include "model/document.h"

/* What is known of one curve. */
typedef struct {
    const BtSamples *latest; /* the last answer, which may be a failure; NULL before the first */
    const BtSamples *good;   /* the last answer that was a curve, or NULL */
    bool is_current;         /* `latest` answers the curve as it is now */
} BtAnswer;

/* Whether `good` is the curve of the present document, as opposed to one that must be shown dimmed. */
static inline bool bt_answer_holds(BtAnswer answer)
{
    return answer.is_current && answer.latest == answer.good;
}

typedef struct BtAnswers BtAnswers;

BtAnswers *bt_answers_new(void);
void bt_answers_free(BtAnswers *answers);

/* Takes the document that all else refers to, and forgets the curves that it lacks. */
void bt_answers_set_document(BtAnswers *answers, const BtDocument *document);

/* Forgets every answer. */
void bt_answers_reset(BtAnswers *answers);

/* The answer for any state of a curve. It is empty for NULL. */
BtAnswer bt_answers_of(const BtAnswers *answers, const BtCurve *curve);

/* The document's curve with that id, or NULL. */
const BtCurve *bt_answers_curve(const BtAnswers *answers, guint id);

/* Takes note of a trace, unless its curve is gone or already has its answer. */
void bt_answers_accept(BtAnswers *answers, const BtSamples *samples);

bool bt_answers_are_complete(const BtAnswers *answers);

/* The same edition of the document with linked ends moved to where the answers put them, or NULL if none has to move.
 * An end waits until the curve that it follows has its answer. */
BtDocument *bt_answers_follow(BtAnswers *answers);

/* The BtCurves that lack their answer, the one at the index `first` before the others. With `defers`, those are left
 * out that follow one of them. */
GPtrArray *bt_answers_wanted(const BtAnswers *answers, int first, bool defers);

/* The BtMeetings of the latest answers, but for hidden curves. They are valid until the answers change. */
const GArray *bt_answers_meetings(BtAnswers *answers);
