/* Whether paths cross, as opposed to touching or running together. */
#pragma once

#include "geom/certificate.h"
#include "geom/index.h"

/* Each writes the first such place on the first path. Given one index twice, the first looks at that path alone. */
bool bt_path_indices_cross(const BtPathIndex *first, const BtPathIndex *second, BtPlace *place);
bool bt_path_crosses_itself(const BtPath *path, const BtCertificate *certificate, BtPlace *place);
