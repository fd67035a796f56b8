/* The last part of the certificate. The marks say what is certainly there; this bounds what may be there unmarked. */
#pragma once

#include "geom/extrema.h"

/* Whether the trends of the path's BtCandidates hold to within BT_PROOF_TOLERANCE, and the kinks that are too small to
 * be named add up to no more than that share of scale × length. Segments with a cusp are passed over. */
bool bt_prove_trends(const BtPath *path, const GArray *candidates);

/* Whether nothing between two corners bends both ways: no BtSideRun, no kink, and no candidate beyond the tolerance. */
bool bt_prove_convex(const BtPath *path, const GArray *candidates, const GArray *sides,
                     const BtCertificate *certificate);
