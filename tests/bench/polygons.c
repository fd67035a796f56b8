/* How often Batten and libspiro find a right curve through random points. Both are judged by one rule, with plain
 * quadrature and none of their own code. */
#include "bench/bench.h"
#include "bench/peer.h"
#include "support/curves.h"

enum {
    POLYGONS = 1000,
    CORNERS = 8,
    JUDGE_STEPS = 64, /* of Simpson's rule, in each piece */
};

static const double MOST_MISS = 1e-6;         /* in chords, radians, or curvature × chord */
static const double MOST_SWING = 1.25 * G_PI; /* of a tangent from its chord; more is a loop */

/* Part of a span, whose tangent is Σ angle[k] sᵏ at the arc length s. */
typedef struct {
    int span;
    double length;
    double angle[5];
} Piece;

static double angle_at(const Piece *piece, double s)
{
    const double *a = piece->angle;
    return a[0] + s * (a[1] + s * (a[2] + s * (a[3] + s * a[4])));
}

static double curvature_at(const Piece *piece, double s)
{
    const double *a = piece->angle;
    return a[1] + s * (2 * a[2] + s * (3 * a[3] + s * 4 * a[4]));
}

/* From the piece's start to its end. Raises `swing` to the largest angle between it and the direction `chord`. */
static BtVec step_of(const Piece *piece, double chord, double *swing)
{
    BtVec sum = 0;
    for (int i = 0; i <= 2 * JUDGE_STEPS; i++) {
        const double angle = angle_at(piece, piece->length * i / (2 * JUDGE_STEPS));
        sum += (i == 0 || i == 2 * JUDGE_STEPS ? 1 : i % 2 ? 4 : 2) * bt_direction(angle);
        *swing = fmax(*swing, fabs(angle - chord));
    }
    return sum * piece->length / (6 * JUDGE_STEPS);
}

/* Whether the pieces pass the points of an open curve without a loop, and with continuous tangent and curvature. */
static bool is_right(const BtCurve *curve, const GArray *pieces)
{
    const Piece *piece = (const Piece *)pieces->data;
    const Piece *const first = piece;
    const Piece *const end = piece + pieces->len;
    for (int span = 0; span + 1 < curve->count; span++) {
        const BtVec chord = curve->points[span + 1].position - curve->points[span].position;
        BtVec step = 0;
        double swing = 0;
        double heading = piece->angle[0] - bt_wrap(piece->angle[0] - carg(chord));
        for (; piece < end && piece->span == span; piece++) {
            step += step_of(piece, heading, &swing);
            const Piece *before = piece > first ? piece - 1 : NULL;
            if (before && !(fabs(bt_wrap(piece->angle[0] - angle_at(before, before->length))) <= MOST_MISS &&
                            fabs(piece->angle[1] - curvature_at(before, before->length)) * cabs(chord) <= MOST_MISS)) {
                return false;
            }
        }
        if (!(cabs(step - chord) <= MOST_MISS * cabs(chord) && swing <= MOST_SWING)) {
            return false;
        }
    }
    return true;
}

/* Each of these two leaves `pieces` empty if the solver says that it failed. */
static void pieces_by_batten(const BtCurve *curve, GArray *pieces)
{
    g_autoptr(BtSolution) solution = bt_solve(curve, NULL);
    for (int i = 0; solution->path && i < solution->path->count; i++) {
        const BtSpiral *spiral = &solution->path->segments[i].spiral;
        const Piece piece = {solution->path->segments[i].span,
                             spiral->length,
                             {spiral->tangent, spiral->k[0], spiral->k[1] / 2, spiral->k[2] / 3}};
        g_array_append_val(pieces, piece);
    }
}

/* libspiro holds the curvature and its derivatives at the middle of a span of length 1, which is then turned and
 * scaled onto the chord. */
static void pieces_by_spiro(const BtCurve *curve, char knot, GArray *pieces)
{
    g_auto(Plate) plate = plate_of(curve, knot);
    spiro_seg *segments = run_spiro(plate.knots, plate.count);
    for (int i = 0; segments && i + 1 < curve->count; i++) {
        const double *k = segments[i].ks;
        Piece piece = {i,
                       1,
                       {0, k[0] - k[1] / 2 + k[2] / 8 - k[3] / 48, (k[1] - k[2] / 2 + k[3] / 8) / 2,
                        (k[2] - k[3] / 2) / 6, k[3] / 24}};
        double swing = 0;
        const BtVec fit = (curve->points[i + 1].position - curve->points[i].position) / step_of(&piece, 0, &swing);
        piece.length = cabs(fit);
        piece.angle[0] = carg(fit);
        for (int power = 1; power < (int)G_N_ELEMENTS(piece.angle); power++) {
            piece.angle[power] /= pow(piece.length, power);
        }
        g_array_append_val(pieces, piece);
    }
    free_spiro(segments);
}

typedef struct {
    int right, wrong; /* the rest are reported as failures */
} Score;

static void judge(const BtCurve *curve, GArray *pieces, Score *score)
{
    if (pieces->len > 0) {
        *(is_right(curve, pieces) ? &score->right : &score->wrong) += 1;
    }
    g_array_set_size(pieces, 0);
}

static void score_polygons(Bench *bench, const Match *match, int turn)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(turn);
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    Score batten = {0};
    Score spiro = {0};
    for (int i = 0; i < POLYGONS; i++) {
        g_autoptr(BtCurve) curve = random_walk(random, match->method, CORNERS, turn, 3);
        pieces_by_batten(curve, pieces);
        judge(curve, pieces, &batten);
        pieces_by_spiro(curve, match->knot, pieces);
        judge(curve, pieces, &spiro);
    }
    bench_row(bench, "| `%s` : %s | ±%d° | %d | %d%s | %d | %d |", match->method, match->peer, turn, batten.right,
              batten.wrong, bench_mark(bench, batten.wrong == 0), spiro.right, spiro.wrong);
}

void bench_polygons(Bench *bench)
{
    bench_table(bench, "Right and wrong curves through 1,000 random polygons\n\n"
                       "| Methods | Turns | Batten right | Batten wrong | libspiro right | libspiro wrong |");
    for (const Match *match = MATCHES; match < MATCHES + G_N_ELEMENTS(MATCHES); match++) {
        for (int turn = 60; turn <= 150 && bench_wants(bench, "polygons/%s", match->method); turn += 30) {
            score_polygons(bench, match, turn);
        }
    }
}
