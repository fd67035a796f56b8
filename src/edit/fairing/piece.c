#include "edit/fairing/piece.h"

#include "edit/fairing/polyline.h"

/* In chords. So near to its end, a ghost fixes the tangent or curvature at the end itself. */
static const double GHOST_STEP = 1e-3;
/* A normal is taken across this many tolerances to each side, which keeps the noise out of it, */
static const double NORMAL_TOLERANCES = 4;
/* but across no more than this share of the piece, and this many times the point's two chords. */
static const double NORMAL_SHARE = 1.0 / 8;
static const double NORMAL_CHORDS = 2;
/* The linear model holds for moves up to this share of the piece's length. */
static const double MOST_MOVE_SHARE = 1.0 / 20;
/* Neighbours go at most this share of the way to where their rails cross. */
static const double MOST_CROSSING_SHARE = 0.25;

void bt_piece_clear(BtPiece *piece)
{
    g_free(piece->points);
}

BtResult *bt_piece_solve(const BtPiece *piece, const BtVec *places, const BtFairTerms *terms)
{
    g_autoptr(BtCurve) curve = bt_curve_new_through(places, piece->count, piece->closed, terms->model);
    for (int i = 0; i < piece->count; i++) {
        curve->points[i].pin[BT_LEAVING][BT_PIN_TANGENT] = bt_degrees(piece->points[i].tangent);
        curve->points[i].pin[BT_LEAVING][BT_PIN_CURVATURE] = piece->points[i].curvature;
        curve->points[i].span = piece->points[i].span;
    }
    g_autoptr(BtResult) result = bt_result_new(curve, terms->cancel);
    return result && result->path ? g_steal_pointer(&result) : NULL;
}

static BtVec normal_at(const BtPiece *piece, const GArray *polygon, int point, double tolerance)
{
    const int spans = bt_piece_spans(piece);
    const double before = cabs(bt_piece_chord(piece, piece->closed ? (point + spans - 1) % spans : MAX(point - 1, 0)));
    const double after = cabs(bt_piece_chord(piece, MIN(point, spans - 1)));
    const double length = bt_polyline_end(polygon).s;
    const double wide =
        fmin(NORMAL_CHORDS * (before + after), fmin(NORMAL_TOLERANCES * tolerance, NORMAL_SHARE * length));
    const double reach = fmax(fmin(before, after), wide);
    const double s = bt_polyline_vertex(polygon, point).s;
    const BtVec behind = bt_polyline_at(polygon, piece->closed ? fmod(s - reach + length, length) : s - reach);
    const BtVec ahead = bt_polyline_at(polygon, piece->closed ? fmod(s + reach, length) : s + reach);
    return bt_left(bt_direction(carg(ahead - behind)));
}

static void lay_rails(BtRails *rails, const BtFairTerms *terms)
{
    const BtPiece *piece = rails->piece;
    g_autoptr(GArray) polygon = bt_polyline_new();
    for (int i = 0; i <= bt_piece_spans(piece); i++) {
        bt_polyline_add(polygon, piece->points[i % piece->count].position);
    }
    rails->length = bt_polyline_end(polygon).s;

    BtVec *reach = rails->reach + rails->first;
    g_autofree double *room = g_new(double, piece->count);
    for (int i = 0; i < piece->count; i++) {
        reach[i] = normal_at(piece, polygon, i, terms->tolerance);
        room[i] = terms->held[piece->points[i].index] ? 0 : fmin(terms->tolerance, MOST_MOVE_SHARE * rails->length);
    }
    for (int i = 0; i < bt_piece_spans(piece); i++) {
        const int next = (i + 1) % piece->count;
        const double clear = MOST_CROSSING_SHARE * cabs(bt_piece_chord(piece, i)) / cabs(reach[next] - reach[i]);
        room[i] = fmin(room[i], clear);
        room[next] = fmin(room[next], clear);
    }
    for (int i = 0; i < piece->count; i++) {
        reach[i] *= room[i];
    }
}

static int ghost_count(const BtPiece *piece, int end)
{
    const BtRunPoint *point = &piece->points[end];
    return piece->closed || isnan(point->tangent) ? 0 : 1 + !isnan(point->curvature);
}

/* The place at arc length s on the circle that a point's pins describe. */
static BtVec ghost_at(const BtRunPoint *point, double s)
{
    const double curvature = isnan(point->curvature) ? 0 : point->curvature;
    return point->position + bt_direction(point->tangent) * bt_vec(s, curvature * s * s / 2);
}

BtRails bt_rails_of(const BtPiece *piece, const BtFairTerms *terms)
{
    const int last = piece->count - 1;
    BtRails rails = {.piece = piece, .first = ghost_count(piece, 0)};
    rails.count = rails.first + piece->count + ghost_count(piece, last);
    rails.start = g_new(BtVec, rails.count);
    rails.reach = g_new0(BtVec, rails.count);
    for (int i = 0; i < rails.count; i++) {
        const int point = CLAMP(i - rails.first, 0, last);
        const int beyond = i - rails.first - point;
        const double chord = cabs(bt_piece_chord(piece, MIN(point, last - 1)));
        rails.start[i] =
            beyond ? ghost_at(&piece->points[point], beyond * GHOST_STEP * chord) : piece->points[point].position;
    }
    lay_rails(&rails, terms);
    return rails;
}

void bt_rails_clear(BtRails *rails)
{
    g_free(rails->start);
    g_free(rails->reach);
}

BtVec *bt_rails_places(const BtRails *rails, const double *u)
{
    BtVec *places = g_new(BtVec, rails->count);
    for (int i = 0; i < rails->count; i++) {
        places[i] = rails->start[i] + CLAMP(u[i], -1, 1) * rails->reach[i];
    }
    return places;
}
