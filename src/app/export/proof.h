/* Like a printer's proof: an export that is worked out in memory, and shown before any file is written.
 * Its maker sets up `export`, another thread runs bt_proof_work(), and from then on it is only read. */
#pragma once

#include "app/export/sketch.h"
#include "io/format.h"

typedef struct {
    BtDocument *document; /* after the work, with only the chosen curves */
    bool *chosen;         /* for each curve; at first, those that are shown */
    const BtFormat *format;
    BtExport export;
    int progress; /* may be read with g_atomic_int_get() during the work */

    GBytes *contents; /* of the file; NULL with an error */
    GError *error;
    BtSketch *sketch;
} BtProof;

BtProof *bt_proof_new(const BtDocument *document, const BtFormat *format);
BtProof *bt_proof_ref(BtProof *proof);
void bt_proof_unref(BtProof *proof);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtProof, bt_proof_unref)

void bt_proof_work(BtProof *proof, GCancellable *cancel);

/* The following are for a proof that is worked out. */

/* "14 nodes, within 0.004 mm", or that there is no file. */
char *bt_proof_tally(const BtProof *proof);

/* Lines on the drawing's size and on what the file holds. */
char *bt_proof_facts(const BtProof *proof);

/* Lines on what it falls short in, or on why there is no file. May be empty. */
char *bt_proof_warnings(const BtProof *proof);

/* +1 if all the curves are loops with their inside on the left, -1 if on the right, else 0. */
int bt_proof_inside(const BtProof *proof);
