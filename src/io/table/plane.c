/* Points in space. */
#include "io/table/entries.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double LEVEL_SHARE = 1e-9; /* of the size; a coordinate that varies less is constant */
static const double FLAT_SHARE = 1e-4;  /* of the size; it covers the decimals of a file, but no surveyed ground */
static const double LEAST_TILT = 1e-2;  /* radians; a plane that leans less is seen from above within that share */
static const guint LEAST_TILTED = 5;    /* points; fewer may lie in a plane by chance */

typedef struct {
    BtVec plan;
    double height;
} Vector;

static Vector from_first(const GArray *entries, guint index)
{
    const BtEntry *at = (const BtEntry *)entries->data;
    return (Vector){at[index].place - at[0].place, at[index].height - at[0].height};
}

static double size_of(Vector v)
{
    return hypot(cabs(v.plan), v.height);
}

static Vector cross(Vector a, Vector b)
{
    return (Vector){bt_left(a.height * b.plan - b.height * a.plan), bt_cross(a.plan, b.plan)};
}

/* The unit normal, upwards; or 0 if the points lie on a line or in no plane. */
static Vector normal_of(const GArray *entries)
{
    Vector far = {0, 0};
    Vector normal = {0, 0};
    for (guint i = 0; i < entries->len; i++) {
        far = size_of(from_first(entries, i)) > size_of(far) ? from_first(entries, i) : far;
    }
    for (guint i = 0; i < entries->len; i++) {
        const Vector across = cross(far, from_first(entries, i));
        normal = size_of(across) > size_of(normal) ? across : normal;
    }
    const double size = copysign(size_of(normal), normal.height);
    bool is_flat = fabs(size) > sqrt(FLAT_SHARE) * bt_square(size_of(far));
    for (guint i = 0; i < entries->len && is_flat; i++) {
        const Vector v = from_first(entries, i);
        is_flat = fabs((bt_dot(v.plan, normal.plan) + v.height * normal.height) / size) <= FLAT_SHARE * size_of(far);
    }
    return is_flat ? (Vector){normal.plan / size, normal.height / size} : (Vector){0, 0};
}

/* Whether x, y and z each vary within a curve. A boat's sections each have their own x. */
static void find_varying(const GArray *entries, bool varies[3])
{
    const BtEntry *at = (const BtEntry *)entries->data;
    double steps[3] = {0, 0, 0};
    for (guint i = 1; i < entries->len; i++) {
        const BtVec step = at[i].place - at[i - 1].place;
        const double own[] = {creal(step), cimag(step), at[i].height - at[i - 1].height};
        for (int k = 0; k < 3 && at[i].follows == BT_GOES_ON; k++) {
            steps[k] = fmax(steps[k], fabs(own[k]));
        }
    }
    for (int k = 0; k < 3; k++) {
        varies[k] = steps[k] > LEVEL_SHARE * (steps[0] + steps[1] + steps[2]);
    }
}

static void view_upright(GArray *entries, BtVec along)
{
    for (guint i = 0; i < entries->len; i++) {
        BtEntry *entry = &g_array_index(entries, BtEntry, i);
        entry->place = bt_vec(bt_dot(entry->place, along), entry->height);
    }
}

/* Turns the plane about its level line through the origin. */
static void lay_flat(GArray *entries, Vector normal)
{
    const BtVec down = normal.plan / cabs(normal.plan);
    for (guint i = 0; i < entries->len; i++) {
        BtEntry *entry = &g_array_index(entries, BtEntry, i);
        entry->place += down * (bt_dot(entry->place, down) * (normal.height - 1) - entry->height * cabs(normal.plan));
    }
}

static bool take_plane(BtReader *reader, GArray *entries)
{
    bool varies[3];
    find_varying(entries, varies);
    if (varies[2] && varies[0] != varies[1]) {
        view_upright(entries, varies[0] ? 1 : I);
        bt_reader_note(reader, _("Its %s is constant, so %s and z are read."), varies[0] ? "y" : "x",
                       varies[0] ? "x" : "y");
        return true;
    }
    const Vector normal = varies[2] && entries->len >= LEAST_TILTED ? normal_of(entries) : (Vector){0, 0};
    if (cabs(normal.plan) < LEAST_TILT) {
        return false;
    }
    if (normal.height < LEAST_TILT) {
        const BtVec along = bt_left(normal.plan) / cabs(normal.plan);
        view_upright(entries, creal(along) < 0 ? -along : along);
    } else {
        lay_flat(entries, normal);
    }
    bt_reader_note(reader, _("The points lie in a plane that leans by %s°, and are read in that, in their true shape."),
                   bt_decimal_rounded(bt_degrees(acos(normal.height)), 3).text);
    return true;
}

void bt_entries_flatten(BtReader *reader, GArray *entries, bool may_turn)
{
    bool has_heights = may_turn;
    for (guint i = 0; i < entries->len; i++) {
        has_heights &= isfinite(g_array_index(entries, BtEntry, i).height);
    }
    if (has_heights && take_plane(reader, entries)) {
        return;
    }
    for (guint i = 0; i < entries->len; i++) {
        reader->line = g_array_index(entries, BtEntry, i).line;
        if (fabs(g_array_index(entries, BtEntry, i).height) > 0) {
            bt_reader_leave_out(reader, BT_LEFT_DEPTH);
        }
    }
}
