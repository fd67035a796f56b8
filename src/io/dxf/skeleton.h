/* All of a DXF file of R2000 or R12 but its entities. A tag is a group code and a value, each on a line of its own. */
#pragma once

#include "geom/box.h"
#include "model/units.h"

typedef struct {
    GString *text;
    guint last_handle;
    bool is_r12; /* which has no handles, subclasses or unit */
} BtDxf;

/* A text with no tags yet, whose handles leave room for those of the frame. */
BtDxf bt_dxf_begin(bool is_r12);
void bt_dxf_clear(BtDxf *dxf);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtDxf, bt_dxf_clear)

void bt_dxf_put_text(BtDxf *dxf, int code, const char *value);
void bt_dxf_integer(BtDxf *dxf, int code, int value);
void bt_dxf_put_number(BtDxf *dxf, int code, double value);

/* x under that code, y under the code 10 higher, and with `has_z` a 0 under the next. */
void bt_dxf_point(BtDxf *dxf, int code, BtVec point, bool has_z);

/* Starts an entity of the model space. */
void bt_dxf_entity(BtDxf *dxf, const char *type, const char *subclass, const char *layer);

/* The whole file round these entities. `layers` holds their layers' names, and `bounds` is in `unit`. */
GBytes *bt_dxf_frame(const BtDxf *entities, const GPtrArray *layers, BtUnit unit, BtBox bounds);
