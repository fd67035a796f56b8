#include "analysis/strand.h"

#include "geom/splice.h"

/* The ends of result i are the tips 2i and 2i + 1. A table maps a tip + 1 to the tip + 1 that it runs on into. */
static int partner_of(GHashTable *partners, int tip)
{
    return GPOINTER_TO_INT(g_hash_table_lookup(partners, GINT_TO_POINTER(tip + 1))) - 1;
}

static int by_angle(const void *a, const void *b)
{
    return bt_by_value(&(*(const BtMeeting *const *)a)->angle, &(*(const BtMeeting *const *)b)->angle);
}

static GHashTable *partners_new(const BtResult *const *results, const GArray *meetings)
{
    g_autoptr(GPtrArray) among = g_ptr_array_new();
    for (guint i = 0; i < meetings->len; i++) {
        BtMeeting *meeting = &g_array_index(meetings, BtMeeting, i);
        if (results[meeting->curve] && results[meeting->other] && bt_meeting_is_of_ends(meeting) &&
            meeting->angle <= BT_TURNING_BACK) {
            g_ptr_array_add(among, meeting);
        }
    }
    g_ptr_array_sort(among, by_angle);
    GHashTable *partners = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < among->len; i++) {
        const BtMeeting *meeting = among->pdata[i];
        const int tips[] = {2 * meeting->curve + (int)meeting->end, 2 * meeting->other + meeting->other_end};
        if (partner_of(partners, tips[0]) < 0 && partner_of(partners, tips[1]) < 0) {
            g_hash_table_insert(partners, GINT_TO_POINTER(tips[0] + 1), GINT_TO_POINTER(tips[1] + 1));
            g_hash_table_insert(partners, GINT_TO_POINTER(tips[1] + 1), GINT_TO_POINTER(tips[0] + 1));
        }
    }
    return partners;
}

/* The BtStrandPieces round an item, without their starts. */
static GArray *pieces_new(GHashTable *partners, int item, bool *is_closed)
{
    int first = 2 * item; /* the tip by which a piece is entered */
    for (int before; (before = partner_of(partners, first)) >= 0;) {
        first = before ^ 1;
        if (first == 2 * item) {
            break;
        }
    }
    GArray *pieces = g_array_new(FALSE, FALSE, sizeof(BtStrandPiece));
    int tip = first;
    do {
        g_array_append_val(pieces, ((BtStrandPiece){tip / 2, tip % 2, 0}));
        tip = partner_of(partners, tip ^ 1);
    } while (tip >= 0 && tip != first);
    *is_closed = tip == first;
    return pieces;
}

static BtResult *joined_result(const BtResult *const *results, GArray *pieces, bool is_closed)
{
    BtPath *path = bt_path_new(is_closed);
    double length = 0;
    for (guint i = 0; i < pieces->len; i++) {
        BtStrandPiece *piece = &g_array_index(pieces, BtStrandPiece, i);
        g_autoptr(BtPath) own = bt_path_copy(results[piece->item]->path, piece->is_reversed);
        piece->start = length;
        length += bt_path_length(own);
        for (int k = 0; k < own->count; k++) {
            BtSegment segment = own->segments[k];
            segment.span = (int)i;
            segment.corner &= k > 0;
            bt_path_append(path, segment);
        }
    }
    bt_path_measure(path);
    BtResult *result = bt_result_of_shape(bt_solution_of_path(path));
    result->members = g_ptr_array_new_with_free_func((GDestroyNotify)bt_result_unref);
    for (guint i = 0; i < pieces->len; i++) {
        g_ptr_array_add(result->members, bt_result_ref(results[g_array_index(pieces, BtStrandPiece, i).item]));
    }
    return result;
}

static void strand_clear(gpointer data)
{
    BtStrand *strand = data;
    bt_result_unref(strand->result);
    g_array_unref(strand->pieces);
}

GArray *bt_strands_of(const BtResult *const *results, int count, const GArray *meetings, int first)
{
    g_autoptr(GHashTable) partners = partners_new(results, meetings);
    g_autofree bool *is_taken = g_new0(bool, count);
    GArray *strands = g_array_new(FALSE, FALSE, sizeof(BtStrand));
    g_array_set_clear_func(strands, strand_clear);
    for (int k = -1; k < count; k++) {
        const int item = k < 0 ? first : k;
        if (!results[item] || is_taken[item]) {
            continue;
        }
        bool is_closed = false;
        BtStrand strand = {.pieces = pieces_new(partners, item, &is_closed)};
        strand.result =
            strand.pieces->len > 1 ? joined_result(results, strand.pieces, is_closed) : bt_result_ref(results[item]);
        for (guint i = 0; i < strand.pieces->len; i++) {
            is_taken[g_array_index(strand.pieces, BtStrandPiece, i).item] = true;
        }
        g_array_append_val(strands, strand);
    }
    return strands;
}

GArray *bt_strand_members(const BtResult *const *results, const GArray *meetings, int first)
{
    g_autoptr(GHashTable) partners = partners_new(results, meetings);
    g_autoptr(GArray) pieces = pieces_new(partners, first, &(bool){false});
    GArray *members = g_array_sized_new(FALSE, FALSE, sizeof(int), pieces->len);
    for (guint i = 0; i < pieces->len; i++) {
        g_array_append_val(members, g_array_index(pieces, BtStrandPiece, i).item);
    }
    return members;
}

double bt_strand_arc(const BtStrand *strand, int item, double s)
{
    for (guint i = 0; i < strand->pieces->len; i++) {
        const BtStrandPiece *piece = &g_array_index(strand->pieces, BtStrandPiece, i);
        if (piece->item == item) {
            const double end = i + 1 < strand->pieces->len ? piece[1].start : bt_path_length(strand->result->path);
            return piece->is_reversed ? end - s : piece->start + s;
        }
    }
    return NAN;
}
