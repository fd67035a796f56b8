#pragma once

#include "io/file.h"

/* The file as ASCII DXF, which it may be already. Texts keep their encoding. NULL if it is damaged. */
GBytes *bt_dxf_as_text(GBytes *contents, GError **error);
