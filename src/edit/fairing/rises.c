#include "edit/fairing/rises.h"

static const double G3_RAMP = 0.5;
/* A span has no more extrema than this, which makes a count for a piece without a curve. */
static const int MOST_SPAN_EXTREMA = 3;
/* The span to a ghost has no length to speak of. It rises as this share of the span beside it would. */
static const double GHOST_SPAN_SHARE = 0.25;

BtThreePoint bt_three_point(BtVec before, BtVec point, BtVec after)
{
    const BtVec a = point - before;
    const BtVec b = after - point;
    const BtVec c = after - before;
    if (c == 0) { /* out and back: the points are on one line */
        return (BtThreePoint){0};
    }
    const double factor = 2 / (cabs(a) * cabs(b) * cabs(c));
    const double curvature = factor * bt_cross(a, b);
    const BtVec by_a = -factor * bt_left(b) - curvature * (a / bt_dot(a, a) + c / bt_dot(c, c));
    const BtVec by_b = factor * bt_left(a) - curvature * (b / bt_dot(b, b) + c / bt_dot(c, c));
    return (BtThreePoint){curvature, {-by_a, by_a - by_b, by_b}};
}

void bt_rise_spread(const double *chords, double ramp, double *spread)
{
    const double h = chords[2];
    double tail[2];
    double core[2];
    for (int end = 0; end < 2; end++) {
        const double width = ramp * fmin(chords[1 + end], chords[2 + end]);
        tail[end] = width * width * width / 24;
        core[end] = h * h / 3 + width * width / 3 - tail[end] * (1 / chords[1 + end] + 1 / chords[2 + end]);
    }
    /* The three-point curvatures at six points, when the curvature rises by h over the middle span. */
    const double seen[BT_SPREAD_ROWS + 1] = {
        0,
        tail[0] / (chords[1] * (chords[0] + chords[1])),
        (core[0] - tail[1] / h) / (chords[1] + h),
        h - (core[1] - tail[0] / h) / (h + chords[3]),
        h - tail[1] / (chords[3] * (chords[3] + chords[4])),
        h,
    };
    for (int k = 0; k < BT_SPREAD_ROWS; k++) {
        spread[k] = (seen[k + 1] - seen[k]) / h;
    }
}

static int wrap(int index, int count)
{
    return (index + count) % count;
}

/* The span of a row, which is also the first of its two points, counted with the ghosts. */
static int span_of(const BtRises *rises, int row)
{
    return row + !rises->closed;
}

/* One for each row's first point, and on an open piece one more for the last row's second. */
static BtThreePoint *circles_at(const BtRises *rises, const BtVec *places)
{
    const int points = rises->rails->count;
    BtThreePoint *circles = g_new0(BtThreePoint, rises->count + 1);
    for (int j = 0; j <= rises->count; j++) {
        const int i = span_of(rises, j);
        circles[j] = bt_three_point(places[wrap(i - 1, points)], places[wrap(i, points)], places[wrap(i + 1, points)]);
    }
    return circles;
}

BtRises bt_rises_of(const BtRails *rails, const BtFairTerms *terms)
{
    const bool closed = rails->piece->closed;
    BtRises rises = {rails, terms, closed, .count = closed ? rails->count : rails->count - 3};
    rises.rows = g_new0(BtRiseRow, rises.count);
    for (int j = 0; j < rises.count; j++) {
        for (int k = 0; k < BT_ROW_POINTS; k++) {
            rises.rows[j].points[k] = wrap(span_of(&rises, j) - 1 + k, rails->count);
        }
        for (int k = 0; k < BT_SPREAD_ROWS; k++) {
            rises.rows[j].rows[k] = closed ? wrap(j - 2 + k, rises.count) : CLAMP(j - 2 + k, 0, rises.count - 1);
        }
    }
    g_autofree BtThreePoint *circles = circles_at(&rises, rails->start);
    double peak = 0;
    for (int j = 0; j <= rises.count; j++) {
        peak = fmax(peak, fabs(circles[j].curvature));
    }
    rises.noise = BT_SOLVER_RESIDUAL * (peak + 1 / rails->length);
    return rises;
}

void bt_rises_clear(BtRises *rises)
{
    g_free(rises->rows);
}

/* A loop is walked from its highest value round to that again. */
static int count_three_point_extrema(const BtRises *rises, const BtThreePoint *circles)
{
    int first = 0;
    for (int j = 0; j < rises->count && rises->closed; j++) {
        first = circles[j].curvature > circles[first].curvature ? j : first;
    }
    double low = circles[first].curvature;
    double high = low;
    int direction = 0;
    int trends = 0;
    for (int j = 1; j <= rises->count; j++) {
        const double value = circles[rises->closed ? (first + j) % rises->count : j].curvature;
        low = fmin(low, value);
        high = fmax(high, value);
        if ((direction <= 0 && value - low > rises->noise) || (direction >= 0 && high - value > rises->noise)) {
            direction = value - low > high - value ? 1 : -1;
            low = high = value;
            trends++;
        }
    }
    return rises->closed ? trends : MAX(trends - 1, 0);
}

static void fill_row(BtRises *rises, int j, const BtVec *places, const BtThreePoint *circles)
{
    BtRiseRow *row = &rises->rows[j];
    const int points = rises->rails->count;
    for (int k = 0; k < BT_ROW_POINTS; k++) {
        const BtVec gradient = (k > 0 ? circles[j + 1].gradient[k - 1] : 0) - (k < 3 ? circles[j].gradient[k] : 0);
        row->a[k] = bt_dot(gradient, rises->rails->reach[row->points[k]]);
    }
    double chords[BT_SPREAD_ROWS];
    for (int k = 0; k < BT_SPREAD_ROWS; k++) {
        const int wanted = span_of(rises, j) - 2 + k;
        const int span = rises->closed ? wrap(wanted, points) : CLAMP(wanted, 0, points - 2);
        chords[k] = cabs(places[(span + 1) % points] - places[span]);
    }
    bt_rise_spread(chords, g_str_equal(rises->terms->model, "g3") ? G3_RAMP : 0, row->spread);
    for (int k = 0; k < BT_SPREAD_ROWS && !rises->closed; k++) {
        row->spread[k] = row->rows[k] == j - 2 + k ? row->spread[k] : 0;
    }
}

/* The slope of the curvature in the middle of a span, times its length. */
static double solved_rise(const BtResult *result, int span)
{
    const int real = CLAMP(span, 0, bt_curve_span_count(result->interpolant.curve) - 1);
    const double start = result->interpolant.points[real].s;
    const double length = bt_result_span_end(result, real) - start;
    const double s = start + length * (1 + span - real) / 2;
    const double slope = bt_path_jet(result->path, bt_path_place(result->path, s, BT_LEAVING)).slope;
    return slope * length * (span == real ? 1 : GHOST_SPAN_SHARE);
}

BtExtremaCounts bt_rises_linearise(BtRises *rises, const double *u)
{
    const BtRails *rails = rises->rails;
    g_autofree BtVec *places = bt_rails_places(rails, u);
    g_autofree BtThreePoint *circles = circles_at(rises, places);
    g_autoptr(BtResult) result = bt_piece_solve(rails->piece, places + rails->first, rises->terms);
    for (int j = 0; j < rises->count; j++) {
        BtRiseRow *row = &rises->rows[j];
        fill_row(rises, j, places, circles);
        row->b = result ? 0 : circles[j + 1].curvature - circles[j].curvature;
        for (int k = 0; k < BT_ROW_POINTS; k++) {
            row->b -= row->a[k] * u[row->points[k]];
        }
    }
    /* The solver's own rises make up for all that B leaves out. */
    for (int j = 0; j < rises->count && result; j++) {
        const BtRiseRow *row = &rises->rows[j];
        const double rise = solved_rise(result, span_of(rises, j) - rails->first);
        for (int k = 0; k < BT_SPREAD_ROWS; k++) {
            rises->rows[row->rows[k]].b += row->spread[k] * rise;
        }
    }
    return (BtExtremaCounts){
        .three_point = count_three_point_extrema(rises, circles),
        .solved = result ? (int)result->certificate->extrema->len : MOST_SPAN_EXTREMA * rails->count,
    };
}
