/* Airfoil coordinates. Selig's order runs from the trailing edge over the top and back. Lednicer's has a row of two
 * counts, and then each surface from the nose. The points themselves tell which it is, since counts may be wrong. */
#include "io/import/readers.h"
#include "io/import/text.h"
#include "io/table/rows.h"

#include <glib/gi18n-lib.h>

/* Of the chord. A longer step along x starts the other surface. */
static const double LEAST_JUMP_SHARE = 0.8;
/* Of the chord. Both ends lie at least this near the trailing edge. */
static const double TAIL_SHARE = 0.1;
/* A blunt edge leans from upright by no more than this slope, and the surface turns from it by more than this. */
static const double BASE_LEAN = 0.5;
static const double LEAST_BASE_TURN = G_PI / 4;

typedef struct {
    BtVec place;
    int line;
} Pair;

typedef struct {
    Pair *pairs;
    int count;
    double nose, chord;
} Section;

/* The columns of the row's two cells; false if it has more or fewer. */
static bool find_two_cells(const BtRows *rows, int *x, int *y)
{
    *y = (int)rows->cells->len - 1;
    int filled = 0;
    for (int i = 0; i < *y; i++) {
        if (*bt_rows_cell(rows, i)) {
            *x = i;
            filled++;
        }
    }
    return filled == 1;
}

/* Whether a row of two cells is meant as a point, be it a faulty one, and is no title such as “NACA 2412”.
 * In the place of a remark, only two numbers are one. */
static bool is_point(const BtRows *rows, int x, int y, bool is_remark)
{
    const bool has_x = bt_rows_is_number(rows, x);
    const bool has_y = bt_rows_is_number(rows, y);
    const char *other = bt_rows_cell(rows, has_x ? y : x);
    const bool is_label = g_str_has_suffix(other, ":") || g_str_has_suffix(other, "=");
    return (has_x && has_y) || ((has_x || has_y) && !is_remark && !is_label && !bt_text_is_word(other));
}

static void refuse_row(BtReader *reader, int line)
{
    reader->line = line;
    bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("this row is no pair of numbers; correct it or remove it"));
}

/* Returns the line of the title, or 0. */
static int read_pairs(BtReader *reader, const char *text, GArray *pairs)
{
    g_auto(BtRows) rows = bt_rows_open(reader, text);
    int title_line = 0;
    int other_line = 0; /* the first row after a pair that is none */
    for (bool is_first = true; bt_reader_reaches(reader, bt_rows_share(&rows)) && bt_rows_next(&rows);
         is_first = false) {
        int column[2] = {0, 0};
        double value[2] = {0, 0};
        if (!rows.is_comment && find_two_cells(&rows, &column[0], &column[1]) &&
            is_point(&rows, column[0], column[1], is_first || other_line > 0)) {
            if (other_line > 0) {
                refuse_row(reader, other_line);
            } else if (bt_rows_number(&rows, bt_rows_cell(&rows, column[0]), "x", &value[0]) &&
                       bt_rows_number(&rows, bt_rows_cell(&rows, column[1]), "y", &value[1]) &&
                       bt_reader_allows_curve(reader, MAX(pairs->len, 2) - 2)) {
                g_array_append_val(pairs, ((Pair){bt_vec(value[0], value[1]), reader->line}));
            }
        } else if (is_first) {
            title_line = reader->line;
        } else if (!rows.is_comment) {
            other_line = other_line == 0 && pairs->len > 0 ? reader->line : other_line;
            if (bt_text_looks_numeric(bt_rows_cell(&rows, 0))) {
                bt_reader_leave_out(reader, BT_LEFT_ROW);
            }
        }
    }
    return title_line;
}

static char *line_of(const char *text, int line)
{
    for (int i = 1; i < line; i++) {
        text = strchr(text, '\n') + 1;
    }
    text += strspn(text, "# \t");
    return g_strndup(text, strcspn(text, "\n"));
}

static Section section_of(Pair *pairs, int count)
{
    BtBox box = bt_box_empty();
    for (int i = 0; i < count; i++) {
        box = bt_box_with(box, pairs[i].place);
    }
    return (Section){pairs, count, box.left, box.right - box.left};
}

/* 0 at the nose, and 1 at the trailing edge. */
static double station(const Section *section, int index)
{
    return (creal(section->pairs[index].place) - section->nose) / section->chord;
}

/* Two whole numbers are counts, unless they lie at the trailing edge, beside the next point or the last. */
static Section without_counts(Pair *pairs, int count)
{
    const Section rest = section_of(pairs + 1, count - 1);
    const double x = creal(pairs[0].place);
    const double y = cimag(pairs[0].place);
    const bool is_by_next = station(&rest, 0) >= 0.5 && cabs(pairs[0].place - pairs[1].place) <= rest.chord / 2;
    const bool is_by_last = cabs(pairs[0].place - pairs[count - 1].place) <= TAIL_SHARE * rest.chord;
    const bool are_counts = x >= 2 && y >= 2 && x == floor(x) && y == floor(y) && !is_by_next && !is_by_last;
    return are_counts ? rest : section_of(pairs, count);
}

static void reverse(Pair *pairs, int count)
{
    for (int i = 0, k = count - 1; i < k; i++, k--) {
        const Pair pair = pairs[i];
        pairs[i] = pairs[k];
        pairs[k] = pair;
    }
}

/* Turns one of two surfaces that run the same way, so that they meet at the nose. Returns the index at which the
 * second starts, or 0 if the points ran round already. */
static int join_surfaces(const Section *section)
{
    const double first = station(section, 0);
    for (int i = 1; fabs(station(section, section->count - 1) - first) > LEAST_JUMP_SHARE && i < section->count; i++) {
        if (i > 1 && fabs(station(section, i - 1) - first) > LEAST_JUMP_SHARE &&
            fabs(station(section, i) - first) < 1 - LEAST_JUMP_SHARE) {
            reverse(first < 0.5 ? section->pairs : section->pairs + i, first < 0.5 ? i : section->count - i);
            return i;
        }
    }
    return 0;
}

static bool runs_round(BtReader *reader, const Section *section)
{
    const bool starts_well = station(section, 0) >= 1 - TAIL_SHARE;
    const bool ends_well = station(section, section->count - 1) >= 1 - TAIL_SHARE;
    int last = 0;
    for (int i = 0; i < section->count; i++) {
        last = station(section, i) > station(section, last) ? i : last;
    }
    reader->line = section->pairs[last].line;
    return (starts_well && ends_well) ||
           bt_reader_refuse(reader, BT_IO_ERROR_VALUE,
                            _("this point has the largest x, but the surfaces do not both end near it; correct it, or "
                              "name the file .txt to read it as a plain table"));
}

static bool runs_clockwise(const Section *section)
{
    double area = 0;
    for (int i = 0; i < section->count; i++) {
        area += bt_cross(section->pairs[i].place, section->pairs[(i + 1) % section->count].place);
    }
    return area < 0;
}

/* Whether the side from the trailing edge to `end` crosses the chord, and the surface then sets off from it. */
static bool is_base(const BtPoint *edge, const BtPoint *end, const BtPoint *next)
{
    const BtVec side = end->position - edge->position;
    return fabs(creal(side)) < BASE_LEAN * fabs(cimag(side)) &&
           fabs(bt_turn(side, next->position - end->position)) > LEAST_BASE_TURN;
}

/* A closed section starts at its trailing edge. If that is blunt, the first point lies at one end of it, or amid it. */
static void mark_trailing_edge(BtPoint *points, int count)
{
    points[0].corner = true;
    if (count > 4) {
        points[1].corner = is_base(&points[0], &points[1], &points[2]);
        points[count - 1].corner = is_base(&points[0], &points[count - 1], &points[count - 2]);
    }
}

static void add_section(BtReader *reader, Section section, const char *title)
{
    const int second = join_surfaces(&section);
    if (second > 0 && section.pairs[second].place == section.pairs[second - 1].place) { /* both have the nose */
        memmove(section.pairs + second - 1, section.pairs + second, (section.count - second) * sizeof(Pair));
        section.count--;
    }
    if (!runs_round(reader, &section)) {
        return;
    }
    if (runs_clockwise(&section)) {
        reverse(section.pairs, section.count);
    }
    g_autoptr(GArray) points = bt_points_new();
    for (int i = 0; i < section.count && bt_reader_goes_on(reader); i++) {
        reader->line = section.pairs[i].line;
        bt_points_append(reader, points, bt_point_at(section.pairs[i].place));
    }
    if (bt_reader_goes_on(reader)) {
        const bool closed = bt_points_close(points);
        if (closed) {
            mark_trailing_edge((BtPoint *)points->data, (int)points->len);
        }
        bt_reader_add_curve(reader, points, closed, BT_DEFAULT_METHOD, title);
    }
}

static void read_section(BtReader *reader, char *text)
{
    g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(Pair));
    const int title_line = read_pairs(reader, text, pairs);
    if (pairs->len < 3) {
        reader->line = 0;
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE,
                         _("it has fewer than three rows of just two numbers, so it is no airfoil; name the file .txt "
                           "to read it as a plain table"));
    }
    if (bt_reader_goes_on(reader)) {
        g_autofree char *title = title_line > 0 ? line_of(text, title_line) : NULL;
        add_section(reader, without_counts((Pair *)pairs->data, (int)pairs->len), title);
    }
}

static BtDocument *read_airfoil(GBytes *contents, BtReading *reading, GError **error)
{
    return bt_reader_run(read_section, contents, NULL, reading, error);
}

const BtFormat bt_format_airfoil = {"dat", N_("Airfoil"), .read = read_airfoil};
