#include "kinds/figure.h"

#include "analysis/derived.h"

#include <glib/gi18n-lib.h>

static const double LEAST_SWEEP = 1e-6;  /* degrees */
static const double LEAST_ASPECT = 1e-6; /* of its shorter axis to its longer */
static const double LEAST_VISIBLE =
    1e-9; /* of that axis to its distance from the origin; rounding would blur a smaller one */
static const double ROUNDNESS = 1e-12; /* half axes that differ by less than this share are a circle's */

static void figure_clear(gpointer data)
{
    BtFigure *figure = data;
    bt_keys_unref(figure->round.kept);
    bt_keys_unref(figure->kept);
}

BtFigure *bt_figure_copy(const BtFigure *figure)
{
    bt_keys_ref(figure->round.kept);
    bt_keys_ref(figure->kept);
    return g_atomic_rc_box_dup(sizeof *figure, (BtFigure *)figure);
}

void bt_figure_unref(BtFigure *figure)
{
    g_atomic_rc_box_release_full(figure, figure_clear);
}

void bt_figure_set(BtFigure *figure, BtFigureNumber number, double value)
{
    figure->numbers[number] = CLAMP(value, bt_figure_keys[number].least, bt_figure_keys[number].most);
}

void bt_figure_place(BtFigure *figure, BtVec centre)
{
    bt_figure_set(figure, BT_FIGURE_X, creal(centre));
    bt_figure_set(figure, BT_FIGURE_Y, cimag(centre));
}

BtEllipse bt_figure_frame(const BtFigure *figure)
{
    const double *numbers = figure->numbers;
    const bool is_round = bt_figure_has(figure, BT_FIGURE_RADIUS);
    const bool is_clockwise = figure->form == BT_FIGURE_ARC ? numbers[BT_FIGURE_SWEEP] < 0 : figure->clockwise;
    const BtVec along = bt_direction_of_degrees(numbers[BT_FIGURE_ANGLE]);
    const double a = is_round ? numbers[BT_FIGURE_RADIUS] : numbers[BT_FIGURE_WIDTH] / 2;
    const double b = is_round ? numbers[BT_FIGURE_RADIUS] : numbers[BT_FIGURE_HEIGHT] / 2;
    return (BtEllipse){bt_figure_centre(figure), a * along, (is_clockwise ? -b : b) * bt_left(along)};
}

static BtSegment circular_arc(int span, BtVec centre, BtVec u, BtVec v, double radians)
{
    const double radius = cabs(u);
    return bt_spiral_segment(span,
                             (BtSpiral){centre + u, carg(v), radius * radians, {copysign(1 / radius, bt_cross(u, v))}});
}

/* A closed figure has four spans: its quarters, or its sides from the bottom on. */
static void append_shape(BtPath *path, const BtFigure *figure, BtEllipse frame)
{
    if (figure->form == BT_FIGURE_ARC) {
        bt_path_append(
            path, circular_arc(0, frame.centre, frame.u, frame.v, bt_radians(fabs(figure->numbers[BT_FIGURE_SWEEP]))));
        return;
    }
    const BtVec axes[] = {frame.u, frame.v, -frame.u, -frame.v, frame.u};
    const bool is_round = fabs(cabs(frame.u) - cabs(frame.v)) <= ROUNDNESS * cabs(frame.u);
    for (int i = 0; i < 4; i++) {
        BtSegment segment = bt_ellipse_segment(i, (BtEllipseArc){frame, i * G_PI_2, (i + 1) * G_PI_2});
        if (figure->form == BT_FIGURE_RECTANGLE) {
            segment = bt_spiral_segment(
                i, (BtSpiral){frame.centre - (axes[i] + axes[i + 1]), carg(axes[i]), 2 * cabs(axes[i]), {0}});
            segment.corner = true;
        } else if (is_round) {
            segment = circular_arc(i, frame.centre, axes[i], axes[i + 1], G_PI_2);
        }
        bt_path_append(path, segment);
    }
}

static BtResult *evaluate(gconstpointer definition, const BtResult *const *inputs, const BtResult *earlier,
                          GCancellable *cancel)
{
    const BtFigure *figure = definition;
    const BtEllipse frame = bt_figure_frame(figure);
    const double least = fmax(LEAST_ASPECT * fmax(cabs(frame.u), cabs(frame.v)), LEAST_VISIBLE * cabs(frame.centre));
    if (fmin(cabs(frame.u), cabs(frame.v)) < least ||
        (figure->form == BT_FIGURE_ARC && fabs(figure->numbers[BT_FIGURE_SWEEP]) < LEAST_SWEEP)) {
        return bt_result_of_shape(bt_solution_failure(
            "infeasible", BT_NOWHERE, _("The shape is too small or too thin to be drawn. Make it larger.")));
    }
    BtSolution *solution = bt_solution_new(figure->form != BT_FIGURE_ARC);
    append_shape(solution->path, figure, frame);
    bt_path_finish(solution->path);
    g_autoptr(BtResult) sharp = bt_result_of_shape(solution);
    return bt_round_is_on(&figure->round) ? bt_result_all_rounded(sharp, figure->round.shape) : g_steal_pointer(&sharp);
}

/* An arc stays a circle's, through the images of its ends and its middle. */
static void stretch_arc(BtFigure *arc, BtEllipse frame, BtAffine map)
{
    const double sweep = bt_radians(fmin(fabs(arc->numbers[BT_FIGURE_SWEEP]), 360 - LEAST_SWEEP));
    BtVec places[3];
    for (int i = 0; i < 3; i++) {
        places[i] = bt_affine_position(map, frame.centre + bt_ellipse_radius(&frame, i * sweep / 2));
    }
    const BtVec chord = places[2] - places[0];
    const double half_turn = bt_turn(places[1] - places[0], places[2] - places[1]);
    const BtVec radius = -chord / 2 - bt_left(chord / 2) / tan(half_turn);
    if (isnormal(cabs(radius))) {
        bt_figure_place(arc, places[0] - radius);
        bt_figure_set(arc, BT_FIGURE_RADIUS, cabs(radius));
        bt_figure_set(arc, BT_FIGURE_ANGLE, bt_degrees(carg(radius)));
        bt_figure_set(arc, BT_FIGURE_SWEEP, bt_degrees(2 * half_turn));
    }
}

/* The images of two half axes are conjugate half diameters. The new axes lie within 45° of them in the parameter. */
static void stretch_ellipse(BtFigure *ellipse, BtEllipse frame, BtAffine map)
{
    const BtEllipse image = {0, bt_affine_vector(map, frame.u), bt_affine_vector(map, frame.v)};
    const double skew = 2 * bt_dot(image.u, image.v);
    const double phase = skew == 0 ? 0 : atan(skew / (bt_dot(image.u, image.u) - bt_dot(image.v, image.v))) / 2;
    const BtVec u = bt_ellipse_radius(&image, phase);
    ellipse->form = BT_FIGURE_ELLIPSE;
    bt_figure_set(ellipse, BT_FIGURE_WIDTH, 2 * cabs(u));
    bt_figure_set(ellipse, BT_FIGURE_HEIGHT, 2 * cabs(image.v * cos(phase) - image.u * sin(phase)));
    ellipse->numbers[BT_FIGURE_ANGLE] = phase == 0 ? ellipse->numbers[BT_FIGURE_ANGLE] : bt_degrees(carg(u));
}

/* A rectangle keeps its right angles. */
static gpointer transformed(gconstpointer definition, BtAffine map)
{
    const BtFigure *old = definition;
    const BtEllipse frame = bt_figure_frame(old);
    BtFigure *figure = bt_figure_copy(old);
    if (!isnormal(bt_affine_determinant(map))) {
        return figure;
    }
    const bool flips = bt_affine_determinant(map) < 0;
    bt_figure_place(figure, bt_affine_position(map, frame.centre));
    bt_figure_set(figure, BT_FIGURE_RADIUS, old->numbers[BT_FIGURE_RADIUS] * bt_affine_stretch(map, 0));
    bt_figure_set(figure, BT_FIGURE_WIDTH, old->numbers[BT_FIGURE_WIDTH] * bt_affine_stretch(map, frame.u));
    bt_figure_set(figure, BT_FIGURE_HEIGHT, old->numbers[BT_FIGURE_HEIGHT] * bt_affine_stretch(map, frame.v));
    figure->numbers[BT_FIGURE_ANGLE] = bt_affine_angle(map, old->numbers[BT_FIGURE_ANGLE]);
    figure->numbers[BT_FIGURE_SWEEP] *= flips ? -1 : 1;
    figure->clockwise ^= flips && old->form != BT_FIGURE_ARC;
    if (bt_affine_is_similarity(map)) {
        bt_round_scale(&figure->round, bt_affine_stretch(map, 0));
    } else if (old->form == BT_FIGURE_ARC) {
        stretch_arc(figure, frame, map);
    } else if (old->form != BT_FIGURE_RECTANGLE) {
        stretch_ellipse(figure, frame, map);
    }
    return figure;
}

static BtBox extent(gconstpointer definition)
{
    const BtEllipse frame = bt_figure_frame(definition);
    return bt_box_grown(bt_box_with(bt_box_empty(), frame.centre), 2 * fmax(cabs(frame.u), cabs(frame.v)));
}

static const BtKind *row_of(gconstpointer figure)
{
    return &bt_figure_kinds[((const BtFigure *)figure)->form];
}

#define ROW(word, for_people)                                                                          \
    {                                                                                                  \
        .name = (word), .title = (for_people), .key = (word), .clear = figure_clear, .row_of = row_of, \
        .evaluate = evaluate, .transformed = transformed, .extent = extent, .read = bt_figure_read,    \
        .write = bt_figure_write,                                                                      \
    }

const BtKind bt_figure_kinds[] = {
    [BT_FIGURE_CIRCLE] = ROW("circle", N_("Circle")),
    [BT_FIGURE_ARC] = ROW("arc", N_("Arc")),
    [BT_FIGURE_ELLIPSE] = ROW("ellipse", N_("Ellipse")),
    [BT_FIGURE_RECTANGLE] = ROW("rectangle", N_("Rectangle")),
};
