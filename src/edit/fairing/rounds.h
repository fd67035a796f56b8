/* Fairs one piece. A search by reweighted linear programmes settles where the curvature rises and falls; a finish then
 * shapes those slopes, and checks them on the solved curve. It is a heuristic, and may miss the very fewest extrema.
 * It assumes noise well below the points' spacing. Formulas: docs/methods/fairing.md. */
#pragma once

#include "edit/fairing/piece.h"

/* Writes a place for each point of a piece that has no line and no inner pin. They are the given places unless others
 * have fewer extrema. */
void bt_piece_fair(const BtPiece *piece, const BtFairTerms *terms, BtVec *places);
