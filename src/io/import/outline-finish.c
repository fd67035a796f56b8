/* From an outline's strokes to curves. */
#include "io/import/outline.h"

#include "geom/certificate.h"

typedef struct {
    const BtOutline *outline;
    BtAffine page;
} Placing;

/* The way that a piece leaves its start, or arrives at its end, before it is placed on the page. */
static BtVec heading(const BtOutline *outline, const BtOutlinePiece *piece, BtSide side)
{
    for (int i = 0; i < piece->controls; i++) {
        const int index = piece->first_control + (side == BT_LEAVING ? i : piece->controls - 1 - i);
        const BtVec control = g_array_index(outline->controls, BtVec, index);
        const BtVec handle = side == BT_LEAVING ? control - piece->from : piece->to - control;
        if (handle != 0) {
            return handle;
        }
    }
    return (piece->to - piece->from) * bt_direction((side == BT_LEAVING ? -piece->turn : piece->turn) / 2);
}

static BtVec on_page(const Placing *placing, BtVec place)
{
    const BtVec placed = bt_affine_position(placing->page, place);
    bt_reader_allows_place(placing->outline->reader, placed);
    return placed;
}

/* The point at which a piece starts. It ends at `end`, which may be a hair from its own end. */
static BtPoint start_of(const Placing *placing, const BtOutlinePiece *piece, BtVec end)
{
    BtPoint point = bt_point_at(on_page(placing, piece->from));
    if (piece->turn != 0) {
        const double turn = bt_affine_determinant(placing->page) < 0 ? -piece->turn : piece->turn;
        point.span = BT_SPAN_ARC;
        point.pin[BT_LEAVING][BT_PIN_TANGENT] =
            bt_degrees(bt_wrap(carg(on_page(placing, end) - point.position) - turn / 2));
    }
    if (piece->controls > 0) {
        BtVec *controls = g_new(BtVec, piece->controls);
        for (int i = 0; i < piece->controls; i++) {
            const BtVec control = g_array_index(placing->outline->controls, BtVec, piece->first_control + i);
            controls[i] = on_page(placing, control == piece->to ? end : control);
        }
        point.controls = g_bytes_new_take(controls, piece->controls * sizeof(BtVec));
    }
    return point;
}

static void add_stroke(const Placing *placing, const BtStroke *stroke, GArray *points)
{
    const BtOutline *outline = placing->outline;
    const BtOutlinePiece *pieces = &g_array_index(outline->pieces, BtOutlinePiece, stroke->first);
    const int count = stroke->count;
    for (int i = 0; i < count; i++) {
        const bool has_next = i + 1 < count || stroke->closed;
        BtPoint point = start_of(placing, &pieces[i], has_next ? pieces[(i + 1) % count].from : pieces[i].to);
        const BtVec arriving = heading(outline, &pieces[(i + count - 1) % count], BT_ARRIVING);
        point.corner = (i > 0 || stroke->closed) &&
                       fabs(bt_turn(arriving, heading(outline, &pieces[i], BT_LEAVING))) > BT_DRAWN_CORNER;
        g_array_append_val(points, point);
    }
    if (!stroke->closed) {
        const BtPoint end = bt_point_at(on_page(placing, pieces[count - 1].to));
        g_array_append_val(points, end);
    }
    BtItem *item = bt_reader_add_curve(outline->reader, points, stroke->closed, BT_OUTLINE_METHOD, stroke->name);
    if (item && stroke->style) {
        item->style = *stroke->style;
    }
    if (item) {
        bt_item_group(item, stroke->group);
    }
}

void bt_outline_finish(BtOutline *outline, BtAffine page)
{
    const Placing placing = {outline, page};
    g_autoptr(GArray) points = bt_points_new();
    for (guint i = 0; i < outline->strokes->len && bt_reader_goes_on(outline->reader); i++) {
        const BtStroke *stroke = &g_array_index(outline->strokes, BtStroke, i);
        outline->reader->line = stroke->line;
        if (bt_reader_allows_curve(outline->reader, stroke->count)) {
            add_stroke(&placing, stroke, points);
        }
    }
}
