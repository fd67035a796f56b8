#include "bench/judge.h"

#include "bench/peer.h"
#include "methods/solve.h"

static const int JUDGE_STEPS = 64;            /* of Simpson's rule, in each piece */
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

static BtVec chord_of(const BtCurve *curve, int span)
{
    return curve->points[(span + 1) % curve->count].position - curve->points[span].position;
}

static bool is_right(const BtCurve *curve, const GArray *pieces)
{
    const Piece *piece = (const Piece *)pieces->data;
    const Piece *const first = piece;
    const Piece *const end = piece + pieces->len;
    for (int span = 0; span < bt_curve_span_count(curve); span++) {
        const BtVec chord = chord_of(curve, span);
        BtVec step = 0;
        double swing = 0;
        const double heading = piece->angle[0] - bt_wrap(piece->angle[0] - carg(chord));
        for (; piece < end && piece->span == span; piece++) {
            step += step_of(piece, heading, &swing);
            const Piece *before = piece > first ? piece - 1 : curve->closed ? end - 1 : NULL;
            const double size = before ? fmin(cabs(chord), cabs(chord_of(curve, before->span))) : 0;
            if (before && !(fabs(bt_wrap(piece->angle[0] - angle_at(before, before->length))) <= MOST_MISS &&
                            fabs(piece->angle[1] - curvature_at(before, before->length)) * size <= MOST_MISS)) {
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
    for (int i = 0; segments && i < bt_curve_span_count(curve); i++) {
        const double *k = segments[i].ks;
        Piece piece = {i,
                       1,
                       {0, k[0] - k[1] / 2 + k[2] / 8 - k[3] / 48, (k[1] - k[2] / 2 + k[3] / 8) / 2,
                        (k[2] - k[3] / 2) / 6, k[3] / 24}};
        double swing = 0;
        const BtVec fit = chord_of(curve, i) / step_of(&piece, 0, &swing);
        piece.length = cabs(fit);
        piece.angle[0] = carg(fit);
        for (int power = 1; power < (int)G_N_ELEMENTS(piece.angle); power++) {
            piece.angle[power] /= pow(piece.length, power);
        }
        g_array_append_val(pieces, piece);
    }
    free_spiro(segments);
}

static Judgement judge(const BtCurve *curve, const GArray *pieces)
{
    return pieces->len == 0 ? GIVES_UP : is_right(curve, pieces) ? RIGHT : WRONG;
}

Judgement judge_batten(const BtCurve *curve)
{
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    pieces_by_batten(curve, pieces);
    return judge(curve, pieces);
}

Judgement judge_spiro(const BtCurve *curve, char knot)
{
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    pieces_by_spiro(curve, knot, pieces);
    return judge(curve, pieces);
}
