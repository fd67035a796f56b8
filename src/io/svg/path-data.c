#include "io/svg/path-data.h"

#include "analysis/faults.h"
#include "numeric/decimal.h"

enum {
    GIVEN_DECIMALS = 6, /* most programs write no more */
    ARC_DECIMALS = 3,   /* more for an arc, whose tangents follow from its ends and its radius */
    MOST_DECIMALS = 14,
};

static const double NOISE = 1e-13; /* of a coordinate's size: what the way into the document and back leaves */
static const double WIDEST_ARC = 0.75 * G_PI; /* two rounded ends fix a wider one poorly */
static const double SAME_CONTROL = 1e-9;      /* of a cubic's size, for it to be a quadratic */

typedef struct {
    const BtPath *pieces;
    BtAffine to_element;
    int decimals;
    double noise;
} Rounding;

static double rounded_to(double value, int decimals)
{
    const double grid = pow(10, decimals);
    return decimals < MOST_DECIMALS && fabs(value) * grid < 1e15 ? round(value * grid) / grid + 0.0 : value;
}

static bool is_given(const Rounding *rounding, double value)
{
    return fabs(rounded_to(value, GIVEN_DECIMALS) - value) <= rounding->noise;
}

static double round_number(const Rounding *rounding, double value, int more)
{
    return rounded_to(value, is_given(rounding, value) ? GIVEN_DECIMALS : rounding->decimals + more);
}

static BtVec round_place(const Rounding *rounding, BtVec place, int more)
{
    const BtVec own = bt_affine_position(rounding->to_element, place);
    return bt_vec(round_number(rounding, creal(own), more), round_number(rounding, cimag(own), more));
}

/* `index` may be the count of the pieces. */
static BtVec node_at(const Rounding *rounding, int index)
{
    const BtPath *pieces = rounding->pieces;
    const BtPlace leaving =
        index < pieces->count || pieces->closed ? (BtPlace){index % pieces->count, 0} : (BtPlace){index - 1, 1};
    const bool ends_arc = !bt_segment_bezier(&pieces->segments[leaving.segment]) ||
                          !bt_segment_bezier(&pieces->segments[(index + pieces->count - 1) % pieces->count]);
    return round_place(rounding, bt_path_position(pieces, leaving), ends_arc ? ARC_DECIMALS : 0);
}

/* Writes a Bézier's points in the element's coordinates, and returns its degree. */
static int round_bezier(const Rounding *rounding, int index, BtVec *points)
{
    const BtBezier *bezier = bt_segment_bezier(&rounding->pieces->segments[index]);
    const BtVec *p = bezier->control;
    const bool is_raised =
        bezier->degree == 3 && cabs(p[3] - 3 * p[2] + 3 * p[1] - p[0]) <= SAME_CONTROL * cabs(p[3] - p[0]);
    const int degree = bezier->degree - is_raised;
    points[0] = node_at(rounding, index);
    points[degree] = node_at(rounding, index + 1);
    for (int i = 1; i < degree; i++) {
        const bool is_retracted = !is_raised && p[i] == p[i == 1 ? 0 : 3];
        points[i] =
            is_retracted ? points[i == 1 ? 0 : 3] : round_place(rounding, is_raised ? (3 * p[1] - p[0]) / 2 : p[i], 0);
    }
    return degree;
}

static BtFaults faults_of(const BtPath *path)
{
    g_autoptr(BtCertificate) certificate = bt_certificate_new(path);
    return bt_faults_of(path, certificate, certificate->peak);
}

static bool adds_no_fault(const Rounding *rounding, BtFaults own)
{
    const BtAffine back = bt_affine_inverse(rounding->to_element);
    g_autoptr(BtPath) path = bt_path_new(rounding->pieces->closed);
    for (int i = 0; i < rounding->pieces->count; i++) {
        BtSegment piece = rounding->pieces->segments[i];
        BtVec points[4];
        if (bt_segment_bezier(&piece)) {
            piece.bezier = (BtBezier){points, round_bezier(rounding, i, points), 1};
            if (points[0] == points[piece.bezier.degree]) {
                return false;
            }
            for (int k = 0; k <= piece.bezier.degree; k++) {
                points[k] = bt_affine_position(back, points[k]);
            }
        }
        bt_path_append(path, piece);
    }
    bt_path_measure(path);
    const BtFaults faults = faults_of(path);
    return faults.kinks <= own.kinks && faults.jumps <= own.jumps && faults.bumps <= own.bumps &&
           faults.inflections <= own.inflections;
}

static void append_number(GString *data, double value)
{
    const bool needs_space = data->len > 0 && !g_ascii_isalpha(data->str[data->len - 1]) && value >= 0;
    g_string_append(g_string_append(data, needs_space ? " " : ""), bt_decimal_exact(value + 0.0).text);
}

/* The difference of two rounded numbers, without the noise of the subtraction. */
static double step_between(double from, double to)
{
    int decimals = 0;
    while (decimals < MOST_DECIMALS && (rounded_to(from, decimals) != from || rounded_to(to, decimals) != to)) {
        decimals++;
    }
    return decimals < MOST_DECIMALS ? rounded_to(to - from, decimals) : NAN;
}

/* Appends the shorter of a command's two forms. `lead` comes before the places, and H and V have half a place. */
static void append_command(GString *data, char command, const double *lead, int lead_count, BtVec from,
                           const BtVec *places, int count)
{
    g_autoptr(GString) absolute = g_string_append_c(g_string_new(NULL), command);
    g_autoptr(GString) relative = g_string_append_c(g_string_new(NULL), g_ascii_tolower(command));
    bool has_relative = true;
    for (int i = 0; i < lead_count; i++) {
        append_number(absolute, lead[i]);
        append_number(relative, lead[i]);
    }
    for (int i = command == 'V'; i < (command == 'H' ? 1 : 2 * count); i++) {
        const double value = i % 2 ? cimag(places[i / 2]) : creal(places[i / 2]);
        const double step = step_between(i % 2 ? cimag(from) : creal(from), value);
        has_relative &= !isnan(step);
        append_number(absolute, value);
        append_number(relative, has_relative ? step : 0);
    }
    g_string_append(data, has_relative && relative->len < absolute->len ? relative->str : absolute->str);
}

static void append_arc(GString *data, const Rounding *rounding, int index)
{
    const BtSegment *piece = &rounding->pieces->segments[index];
    const double curvature = bt_segment_jet(piece, 0).curvature;
    const double radius = cabs(rounding->to_element.x) / fabs(curvature);
    const BtVec ends[] = {node_at(rounding, index), node_at(rounding, index + 1)};
    const bool is_half =
        cabs(ends[1] - ends[0]) >= 2 * round_number(rounding, radius, ARC_DECIMALS) && is_given(rounding, radius);
    const int parts = fabs(curvature) * bt_segment_arc(piece, 1) > WIDEST_ARC && !is_half ? 2 : 1;
    const BtVec middle = round_place(rounding, bt_segment_position(piece, 0.5), ARC_DECIMALS);
    const double written = round_number(rounding, radius, ARC_DECIMALS);
    const double lead[] = {written, written, 0, 0, curvature * bt_affine_determinant(rounding->to_element) > 0};
    for (int i = 0; i < parts; i++) {
        append_command(data, 'A', lead, G_N_ELEMENTS(lead), i > 0 ? middle : ends[0],
                       i + 1 < parts ? &middle : &ends[1], 1);
    }
}

static void append_bezier(GString *data, const Rounding *rounding, int index)
{
    BtVec p[4];
    const int degree = round_bezier(rounding, index, p);
    if (degree > 1) {
        append_command(data, degree == 2 ? 'Q' : 'C', NULL, 0, p[0], p + 1, degree);
    } else if (!rounding->pieces->closed || index + 1 < rounding->pieces->count) {
        append_command(data,
                       cimag(p[0]) == cimag(p[1])   ? 'H'
                       : creal(p[0]) == creal(p[1]) ? 'V'
                                                    : 'L',
                       NULL, 0, p[0], p + 1, 1);
    }
}

static void append_move(GString *data, BtVec place)
{
    append_number(g_string_append_c(data, 'M'), creal(place));
    append_number(data, cimag(place));
}

void bt_svg_append_move(GString *data, BtVec place)
{
    const Rounding exact = {
        .to_element = bt_translation(0), .decimals = MOST_DECIMALS, .noise = NOISE * (cabs(place) + 1)};
    append_move(data, round_place(&exact, place, 0));
}

void bt_svg_append_path_data(GString *data, const BtPath *pieces, BtSvgDigits digits)
{
    const BtAffine map = digits.to_element;
    const BtBox box = bt_path_bounds(pieces);
    const double reach = cabs(bt_vec(box.left, box.bottom)) + bt_box_size(box);
    const double least_scale = fabs(bt_affine_determinant(map)) / hypot(cabs(map.x), cabs(map.y));
    const double needed = digits.tolerance > 0 ? ceil(-log10(digits.tolerance * least_scale)) : MOST_DECIMALS;
    Rounding rounding = {pieces, map, needed < MOST_DECIMALS ? (int)fmax(needed, 0) : MOST_DECIMALS,
                         NOISE * (cabs(map.origin) + reach * (cabs(map.x) + cabs(map.y)))};
    const BtFaults own = rounding.decimals < MOST_DECIMALS ? faults_of(pieces) : (BtFaults){0};
    while (rounding.decimals < MOST_DECIMALS && !adds_no_fault(&rounding, own)) {
        rounding.decimals++;
    }
    append_move(data, node_at(&rounding, 0));
    for (int i = 0; i < pieces->count; i++) {
        if (bt_segment_bezier(&pieces->segments[i])) {
            append_bezier(data, &rounding, i);
        } else {
            append_arc(data, &rounding, i);
        }
    }
    g_string_append(data, pieces->closed ? "Z" : "");
}
