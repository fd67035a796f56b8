#include "io/import/join.h"

#include "io/import/ends.h"
#include "model/edit.h"
#include "model/quantity.h"

#include <glib/gi18n-lib.h>

/* Two ends meet within the smaller of two shares: of the drawing's size, and of the pieces' sizes, so that a short
 * piece is not skipped or bent. */
typedef struct {
    double of_drawing, of_piece;
} Shares;

static const Shares ROUNDING = {1e-5, 1e-3}; /* it covers the decimals that CAD programs write */
static const Shares HAIRLINE = {2e-4, 2e-2}; /* too narrow to see while the drawing fits a screen */

static BtStroke *stroke_at(const BtOutline *outline, int index)
{
    return &g_array_index(outline->strokes, BtStroke, index);
}

static const BtOutlinePiece *piece_at(const BtOutline *outline, const BtStroke *stroke, int index, bool is_reversed)
{
    return &g_array_index(outline->pieces, BtOutlinePiece,
                          stroke->first + (is_reversed ? stroke->count - 1 - index : index));
}

static BtVec *control_at(const BtOutline *outline, const BtOutlinePiece *piece, int index, bool is_reversed)
{
    return &g_array_index(outline->controls, BtVec,
                          piece->first_control + (is_reversed ? piece->controls - 1 - index : index));
}

static double size_of(const BtOutline *outline, int first, int count)
{
    BtBox box = bt_box_empty();
    for (int i = first; i < first + count; i++) {
        const BtOutlinePiece *piece = &g_array_index(outline->pieces, BtOutlinePiece, i);
        box = bt_box_with(bt_box_with(box, piece->from), piece->to);
    }
    return bt_box_size(box);
}

static double reach_of(const BtOutline *outline, Shares shares)
{
    return shares.of_drawing * size_of(outline, 0, (int)outline->pieces->len);
}

/* With `of_piece` infinite, names do not count either. */
static BtLooseEnd *ends_of(const BtOutline *outline, double reach, double of_piece)
{
    BtLooseEnd *ends = g_new0(BtLooseEnd, 2 * outline->strokes->len);
    for (guint i = 0; i < 2 * outline->strokes->len; i++) {
        const BtStroke *stroke = stroke_at(outline, (int)i / 2);
        const BtOutlinePiece *piece = piece_at(outline, stroke, 0, i % 2);
        const double own = fmin(reach, of_piece * cabs(piece->to - piece->from));
        ends[i] = (BtLooseEnd){i % 2 ? piece->to : piece->from, own, isinf(of_piece) ? NULL : stroke->name,
                               size_of(outline, stroke->first, stroke->count) > 2 * own};
    }
    return ends;
}

static bool is_same_piece(const BtOutline *outline, const BtOutlinePiece *a, const BtOutlinePiece *b, bool is_reversed,
                          double reach)
{
    const double bulge = fabs(a->turn - (is_reversed ? -b->turn : b->turn)) * cabs(a->to - a->from) / 8;
    bool is_same =
        a->controls == b->controls && cabs(a->to - (is_reversed ? b->from : b->to)) <= reach && bulge <= reach;
    for (int i = 0; i < a->controls && is_same; i++) {
        is_same = cabs(*control_at(outline, a, i, false) - *control_at(outline, b, i, is_reversed)) <= reach;
    }
    return is_same;
}

static bool repeats_earlier(const BtOutline *outline, const BtEndGrid *grid, int index)
{
    const BtStroke *stroke = stroke_at(outline, index);
    int near[BT_MOST_NEAR_ENDS];
    const int count = bt_end_grid_near(grid, 2 * index, near);
    bool repeats = false;
    for (int k = 0; k < count && !repeats; k++) {
        const BtStroke *other = stroke_at(outline, near[k] / 2);
        repeats = near[k] / 2 < index && other->count == stroke->count;
        for (int i = 0; i < stroke->count && repeats; i++) {
            repeats = is_same_piece(outline, piece_at(outline, stroke, i, false),
                                    piece_at(outline, other, i, near[k] % 2), near[k] % 2, grid->ends[2 * index].reach);
        }
    }
    return repeats;
}

static void drop_doubles(BtOutline *outline, double reach)
{
    g_autofree BtLooseEnd *ends = ends_of(outline, reach, ROUNDING.of_piece);
    g_auto(BtEndGrid) grid = bt_end_grid_of(ends, 2 * (int)outline->strokes->len);
    GArray *kept = g_array_new(FALSE, FALSE, sizeof(BtStroke));
    for (int i = 0; i < (int)outline->strokes->len && bt_reader_goes_on(outline->reader); i++) {
        if (repeats_earlier(outline, &grid, i)) {
            outline->reader->line = stroke_at(outline, i)->line;
            bt_reader_leave_out(outline->reader, BT_LEFT_DOUBLE);
        } else {
            g_array_append_vals(kept, stroke_at(outline, i), 1);
        }
    }
    g_array_unref(outline->strokes);
    outline->strokes = kept;
}

static BtOutlinePiece reversed(const BtOutline *outline, const BtOutlinePiece *piece)
{
    for (int i = 0; i < piece->controls / 2; i++) {
        const BtVec control = *control_at(outline, piece, i, false);
        *control_at(outline, piece, i, false) = *control_at(outline, piece, i, true);
        *control_at(outline, piece, i, true) = control;
    }
    return (BtOutlinePiece){piece->to, piece->from, -piece->turn, piece->first_control, piece->controls};
}

static void tell_of_gaps(BtReader *reader, const BtChains *chains, double scale)
{
    if (chains->gaps > 0) {
        const BtDecimal widest = bt_decimal_rounded(scale * chains->widest, 2);
        bt_reader_note(reader,
                       g_dngettext(GETTEXT_PACKAGE, "Joined across %d gap of %s%s%s.",
                                   "Joined across %d gaps of up to %s%s%s.", chains->gaps),
                       chains->gaps, widest.text, reader->reading->has_own_unit ? " " : "",
                       reader->reading->has_own_unit ? bt_unit_name(reader->document->unit) : "");
    }
}

static void join_strokes(BtOutline *outline, double reach, double of_piece, double blur, double scale)
{
    const int count = 2 * (int)outline->strokes->len;
    g_autofree BtLooseEnd *ends = ends_of(outline, reach, of_piece);
    for (int i = 0; i < count; i++) {
        ends[i].reach = stroke_at(outline, i / 2)->closed ? -1 : ends[i].reach;
    }
    g_auto(BtChains) chains = bt_chains_of(outline->reader, ends, count, blur);
    GArray *strokes = g_array_new(FALSE, FALSE, sizeof(BtStroke));
    GArray *pieces = g_array_sized_new(FALSE, FALSE, sizeof(BtOutlinePiece), outline->pieces->len);
    for (guint c = 0; c < chains.chains->len; c++) {
        const BtChain *chain = &g_array_index(chains.chains, BtChain, c);
        BtStroke whole = *stroke_at(outline, chain->earliest);
        whole.closed |= chain->closed;
        whole.first = (int)pieces->len;
        for (int k = 0; k < chain->count; k++) {
            const int end = g_array_index(chains.entries, int, chain->first + k);
            for (int i = 0; i < stroke_at(outline, end / 2)->count; i++) {
                const BtOutlinePiece *own = piece_at(outline, stroke_at(outline, end / 2), i, end % 2);
                const BtOutlinePiece piece = end % 2 ? reversed(outline, own) : *own;
                g_array_append_val(pieces, piece);
            }
        }
        whole.count = (int)pieces->len - whole.first;
        g_array_append_val(strokes, whole);
    }
    g_array_unref(outline->strokes);
    g_array_unref(outline->pieces);
    outline->strokes = strokes;
    outline->pieces = pieces;
    tell_of_gaps(outline->reader, &chains, scale);
}

void bt_outline_join(BtOutline *outline, double scale)
{
    const double blur = reach_of(outline, ROUNDING);
    drop_doubles(outline, blur);
    join_strokes(outline, blur, ROUNDING.of_piece, blur, scale);
    if (outline->reader->reading->join) {
        bt_outline_join_as_asked(outline, scale);
    } else {
        join_strokes(outline, reach_of(outline, HAIRLINE), HAIRLINE.of_piece, ROUNDING.of_piece * blur, scale);
    }
}

/* In the document's unit; negative if there is none. */
static double asked_distance(BtReader *reader)
{
    const char *text = reader->reading->join;
    double distance = -1;
    reader->reading->heeds_join = true;
    if (text && !(bt_parse_length(text, reader->document->unit, &distance, NULL) && distance >= 0)) {
        g_autofree char *quoted = bt_quote_for_message(text);
        reader->line = 0;
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("the distance to join is “%s”, which is no length from 0 up"),
                         quoted);
        return -1;
    }
    return distance;
}

void bt_outline_join_as_asked(BtOutline *outline, double scale)
{
    const double reach = asked_distance(outline->reader) / scale;
    if (reach >= 0) {
        join_strokes(outline, reach, INFINITY, ROUNDING.of_piece * reach_of(outline, ROUNDING), scale);
    }
}

/* Where two curves meet, the first point of the later one stands for both. */
static BtCurve *curve_of_chain(const BtDocument *document, const BtChain *chain, const int *entries)
{
    g_autoptr(GArray) points = bt_points_new();
    for (int k = 0; k < chain->count; k++) {
        const BtCurve *own = bt_document_curve(document, entries[k] / 2);
        g_autoptr(BtCurve) part = entries[k] % 2 ? bt_edit_reverse(own) : bt_curve_ref(own);
        for (int i = 0; i < part->count - (chain->closed || k + 1 < chain->count); i++) {
            const BtPoint point = bt_point_copy(&part->points[i]);
            g_array_append_val(points, point);
        }
    }
    BtCurve *curve = bt_points_curve(points, chain->closed);
    curve->method = bt_document_curve(document, chain->earliest)->method;
    return curve;
}

void bt_curves_join(BtReader *reader)
{
    const double reach = asked_distance(reader);
    g_autoptr(BtDocument) parts = reader->document;
    g_autofree BtLooseEnd *ends = g_new0(BtLooseEnd, 2 * parts->count);
    for (int i = 0; i < 2 * parts->count; i++) {
        const BtCurve *curve = bt_document_curve(parts, i / 2);
        const bool is_open = !curve->closed && curve->count > 1;
        ends[i] = (BtLooseEnd){is_open ? curve->points[bt_curve_end_point(curve, (BtEnd)(i % 2))].position : 0,
                               is_open ? reach : -1, NULL,
                               curve->count > 3 && bt_box_size(bt_curve_bounds(curve)) > 2 * reach};
    }
    g_auto(BtChains) chains = bt_chains_of(reader, ends, 2 * parts->count, 0);
    reader->document = bt_document_emptied(parts);
    reader->line = 0;
    for (guint c = 0; c < chains.chains->len; c++) {
        const BtChain *chain = &g_array_index(chains.chains, BtChain, c);
        BtItem *item = bt_document_append(reader->document, bt_item_copy(parts->items[chain->earliest]));
        if (chain->count > 1 || chain->closed) {
            bt_item_define(item, curve_of_chain(parts, chain, &g_array_index(chains.entries, int, chain->first)));
            bt_reader_allows_curve(reader, bt_item_curve(item)->count);
        }
    }
    tell_of_gaps(reader, &chains, 1);
}
