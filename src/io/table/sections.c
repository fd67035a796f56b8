#include "io/table/sections.h"

#include "io/import/text.h"
#include "model/quantity.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

typedef enum {
    BREADTH,
    HEIGHT,
    UNKNOWN,
} Axis;

/* A line along the hull, such as the sheer or a waterline. */
typedef struct {
    char *key;          /* its name without the words that say which offset a row holds */
    GArray *offsets[2]; /* [Axis]: BtVec, the station and the offset; or NULL */
    double fixed[2];    /* [Axis]: what its name says of all its points, or NAN */
    bool is_corner;
} HullLine;

struct BtHull {
    GArray *lines;    /* HullLine */
    GArray *stations; /* double */
};

static const char *const BREADTHS[] = {"width",       "widths",       "breadth", "breadths",
                                       "halfbreadth", "halfbreadths", "beam",    NULL};
static const char *const HEIGHTS[] = {"height", "heights", NULL};
static const char *const FILLERS[] = {"half", "above", "below", "from", "base", "baseline", "of", "the", "", NULL};
static const char *const WATERLINES[] = {"wl", "waterline", NULL};
static const char *const BUTTOCKS[] = {"buttock", "butt", NULL};
static const char *const ON_CENTRE[] = {"keel", "profile", "stem", "centreline", "centerline", NULL};
static const char *const CORNERS[] = {"chine", "knuckle", "rabbet", NULL};

static void line_clear(gpointer data)
{
    HullLine *line = data;
    g_free(line->key);
    g_clear_pointer(&line->offsets[BREADTH], g_array_unref);
    g_clear_pointer(&line->offsets[HEIGHT], g_array_unref);
}

BtHull *bt_hull_new(void)
{
    BtHull *hull = g_new(BtHull, 1);
    *hull = (BtHull){g_array_new(FALSE, FALSE, sizeof(HullLine)), g_array_new(FALSE, FALSE, sizeof(double))};
    g_array_set_clear_func(hull->lines, line_clear);
    return hull;
}

void bt_hull_free(BtHull *hull)
{
    g_array_unref(hull->lines);
    g_array_unref(hull->stations);
    g_free(hull);
}

/* The length in a name such as "WL 6" or "Buttock 300 mm", in the document's unit; else NAN. */
static double level_in(const char *name, BtUnit plain, BtUnit unit)
{
    const char *digit = strpbrk(name, "0123456789");
    double level = NAN;
    if (!digit ||
        !bt_parse_length(digit - (digit > name + 1 && digit[-1] == '-' && digit[-2] == ' '), plain, &level, NULL)) {
        return NAN;
    }
    return level * bt_unit_millimetres(plain) / bt_unit_millimetres(unit);
}

static Axis read_name(const char *name, double level, HullLine *line)
{
    g_autofree char *folded = g_utf8_casefold(name, -1);
    g_auto(GStrv) words = g_strsplit_set(folded, " -_", -1);
    GString *key = g_string_new(NULL);
    Axis axis = UNKNOWN;
    for (char **word = words; *word; word++) {
        g_autofree char *letters = g_strndup(*word, strcspn(*word, "0123456789."));
        if (bt_text_is_one_of(*word, BREADTHS) || bt_text_is_one_of(*word, HEIGHTS)) {
            axis = bt_text_is_one_of(*word, HEIGHTS) ? HEIGHT : BREADTH;
        } else if (!bt_text_is_one_of(*word, FILLERS)) {
            g_string_append_printf(key, "%s ", *word);
        }
        line->fixed[HEIGHT] = bt_text_is_one_of(letters, WATERLINES) ? level : line->fixed[HEIGHT];
        line->fixed[BREADTH] = bt_text_is_one_of(letters, BUTTOCKS)    ? level
                               : bt_text_is_one_of(letters, ON_CENTRE) ? 0
                                                                       : line->fixed[BREADTH];
        line->is_corner |= bt_text_is_one_of(letters, CORNERS);
    }
    line->key = g_string_free(key, FALSE);
    return axis != UNKNOWN                ? axis
           : !isnan(line->fixed[HEIGHT])  ? BREADTH
           : !isnan(line->fixed[BREADTH]) ? HEIGHT
                                          : UNKNOWN;
}

void bt_hull_add_line(BtHull *hull, BtUnit plain, BtUnit unit, const char *name, const GArray *points)
{
    HullLine named = {.fixed = {NAN, NAN}};
    const Axis axis = read_name(name, level_in(name, plain, unit), &named);
    guint index = 0;
    while (index < hull->lines->len && !g_str_equal(g_array_index(hull->lines, HullLine, index).key, named.key)) {
        index++;
    }
    if (index == hull->lines->len && index < BT_MOST_HULL_LINES) {
        g_array_append_val(hull->lines, named);
    } else {
        line_clear(&named);
    }
    HullLine *line = index < hull->lines->len ? &g_array_index(hull->lines, HullLine, index) : NULL;
    if (!line || axis == UNKNOWN || line->offsets[axis]) {
        return;
    }
    line->offsets[axis] = g_array_sized_new(FALSE, FALSE, sizeof(BtVec), points->len);
    for (guint i = 0; i < points->len; i++) {
        const BtVec offset = g_array_index(points, BtPoint, i).position;
        g_array_append_val(line->offsets[axis], offset);
        g_array_append_vals(hull->stations, &(double){creal(offset)}, 1);
    }
    g_array_sort(line->offsets[axis], bt_by_value); /* by the station, which comes first */
}

static bool is_placed(const HullLine *line)
{
    return (line->offsets[BREADTH] || !isnan(line->fixed[BREADTH])) &&
           (line->offsets[HEIGHT] || !isnan(line->fixed[HEIGHT])) && (line->offsets[BREADTH] || line->offsets[HEIGHT]);
}

static guint count_placed(const BtHull *hull)
{
    guint count = 0;
    for (guint i = 0; i < hull->lines->len; i++) {
        count += is_placed(&g_array_index(hull->lines, HullLine, i));
    }
    return count;
}

bool bt_hull_has_sections(const BtHull *hull)
{
    return count_placed(hull) >= 2;
}

static double offset_at(const HullLine *line, Axis axis, double station)
{
    const GArray *offsets = line->offsets[axis];
    if (!offsets || offsets->len == 0) {
        return offsets ? NAN : line->fixed[axis];
    }
    const BtVec *found = bsearch(&station, offsets->data, offsets->len, sizeof(BtVec), bt_by_value);
    return found ? cimag(*found) : NAN;
}

static int by_height(gconstpointer a, gconstpointer b)
{
    const BtVec first = ((const BtPoint *)a)->position;
    const BtVec second = ((const BtPoint *)b)->position;
    const int order = bt_sign(cimag(first - second), 0);
    return order != 0 ? order : bt_sign(creal(first - second), 0);
}

/* From the point nearest the centre line, each is followed by the nearest that is left; so a flat bottom and a
 * tumblehome come out right, whichever way the heights are measured. */
static void put_in_order(GArray *points)
{
    g_array_sort(points, by_height);
    BtPoint *at = (BtPoint *)points->data;
    const guint count = points->len;
    const bool starts_low = fabs(creal(at[0].position)) <= fabs(creal(at[count - 1].position));
    BtVec last = bt_vec(0, cimag(at[starts_low ? 0 : count - 1].position));
    for (guint i = 0; i < count; i++) {
        guint nearest = i;
        for (guint k = i + 1; k < count; k++) {
            const BtVec steps[] = {at[k].position - last, at[nearest].position - last};
            const bool is_nearer = i == 0 && cimag(steps[0]) != cimag(steps[1])
                                       ? fabs(cimag(steps[0])) < fabs(cimag(steps[1]))
                                       : cabs(steps[0]) < cabs(steps[1]);
            nearest = is_nearer ? k : nearest;
        }
        const BtPoint next = at[nearest];
        at[nearest] = at[i];
        at[i] = next;
        last = next.position;
    }
}

static void add_section(const BtHull *hull, BtReader *reader, double station)
{
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(BtPoint));
    for (guint i = 0; i < hull->lines->len; i++) {
        const HullLine *line = &g_array_index(hull->lines, HullLine, i);
        BtPoint point = bt_point_at(bt_vec(offset_at(line, BREADTH, station), offset_at(line, HEIGHT, station)));
        point.corner = line->is_corner;
        if (is_placed(line) && !isnan(creal(point.position) + cimag(point.position))) {
            g_array_append_val(found, point);
        }
    }
    g_autoptr(GArray) points = bt_points_new();
    if (found->len > 0) {
        put_in_order(found);
    }
    for (guint i = 0; i < found->len; i++) {
        const BtPoint *point = &g_array_index(found, BtPoint, i);
        if (i == 0 || point->position != point[-1].position) {
            bt_points_append(reader, points, *point);
        }
    }
    if (points->len < 2) {
        bt_reader_leave_out(reader, BT_LEFT_LONE_POINT);
        return;
    }
    g_array_index(points, BtPoint, 0).corner = g_array_index(points, BtPoint, points->len - 1).corner = false;
    g_autofree char *name = g_strdup_printf(_("Station %s"), bt_decimal_rounded(station, 6).text);
    bt_reader_add_curve(reader, points, false, BT_DEFAULT_METHOD, name);
}

void bt_hull_add_sections(const BtHull *hull, BtReader *reader)
{
    reader->line = 0;
    if (hull->lines->len == BT_MOST_HULL_LINES) {
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("sections can be made of fewer than %d lines"),
                         BT_MOST_HULL_LINES);
        return;
    }
    if (!bt_hull_has_sections(hull)) {
        bt_reader_refuse(
            reader, BT_IO_ERROR_VALUE,
            _("sections need two lines with both a breadth and a height, such as “Height Sheer” with “Width "
              "Sheer”, “WL 300” or “Buttock 200”"));
        return;
    }
    for (guint i = 0; i < hull->lines->len; i++) {
        const HullLine *line = &g_array_index(hull->lines, HullLine, i);
        if (!is_placed(line)) {
            g_autofree char *key = g_strchomp(g_strdup(line->key));
            bt_reader_note(reader, _("The line “%s” lacks a breadth or a height, and is in no section."), key);
        }
    }
    g_array_sort(hull->stations, bt_by_value);
    const double *stations = (const double *)hull->stations->data;
    for (guint i = 0; i < hull->stations->len && bt_reader_goes_on(reader); i++) {
        if (i == 0 || stations[i] != stations[i - 1]) {
            add_section(hull, reader, stations[i]);
        }
    }
}
