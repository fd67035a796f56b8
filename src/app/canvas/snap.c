/* Where things come to lie: on points, curves, edges, guides and the grid, along an axis, or at round numbers. */
#include "app/canvas/private.h"

#include "app/commands/points.h"
#include "edit/trace/ink.h"
#include "kinds/figure.h"
#include "model/backdrop.h"
#include "model/mirror.h"
#include "render/curve.h"
#include "render/grid.h"
#include "render/guides.h"

#include <glib/gi18n-lib.h>

static const double POINT_REACH = 8; /* pixels */
static const double LINE_REACH = 6;
static const double CURVE_REACH = 5;
static const double MOST_EDGE_REACH = 24; /* pixels of the picture */
static const double ANGLE_STEP = 15;      /* degrees */
static const double FINEST_ANGLE = 0.01;

static double round_coordinate(const BtCanvas *canvas, double value, double scale)
{
    return bt_round_to_step(value, pow(10, floor(log10(0.5 / scale)) - canvas->gesture.is_fine));
}

BtVec bt_canvas_round(const BtCanvas *canvas, BtVec place)
{
    const BtVec scales = bt_view_scales(&canvas->view);
    return bt_vec(round_coordinate(canvas, creal(place), creal(scales)),
                  round_coordinate(canvas, cimag(place), cimag(scales)));
}

double bt_canvas_round_length(const BtCanvas *canvas, double length)
{
    return round_coordinate(canvas, length, canvas->view.scale);
}

static bool holds_shift(const BtCanvas *canvas)
{
    return canvas->held & GDK_SHIFT_MASK && !canvas->gesture.by_key;
}

double bt_canvas_snap_angle(const BtCanvas *canvas, double degrees)
{
    return holds_shift(canvas) ? ANGLE_STEP * round(degrees / ANGLE_STEP)
                               : bt_round_to_step(degrees, FINEST_ANGLE / (canvas->gesture.is_fine ? 10 : 1));
}

/* Whether that curve holds still during the gesture, so that things may snap to it. */
static bool is_landmark(const BtCanvas *canvas, int index)
{
    const BtState *state = canvas->state;
    const BtItem *item = state->document->items[index];
    const BtDrag *drag = canvas->gesture.drag;
    if (bt_pointer_tool_draws_figure(state->settings.tool)) {
        return !item->hidden && !(state->is_dragging && index == state->index);
    }
    if (item->hidden || drag == &bt_drag_guide ||
        (state->settings.tool == BT_TOOL_PEN && bt_pen_end(state) < 0 && !canvas->gesture.label)) {
        return !item->hidden;
    }
    bool follows = false;
    for (int slot = 0; slot < BT_MOST_INPUTS; slot++) {
        follows |= bt_item_input(item, slot) == state->item->id;
    }
    return index != state->index && !follows && !(drag == &bt_drag_frame && bt_state_selects(state, index));
}

typedef struct {
    BtVec place;
    const char *word; /* untranslated */
} SnapPoint;

static void add_point(GArray *points, BtVec place, const char *word)
{
    const SnapPoint point = {place, word};
    g_array_append_val(points, point);
}

/* What stands for points on a shape that has none of its own there: its ends, a figure's centre and its quarters. */
static void add_stand_ins(GArray *points, const BtItem *item, const BtResult *result)
{
    const BtFigure *figure = bt_item_figure(item);
    for (int end = 0; end < 2 && !result->path->closed && (result->is_trimmed || !result->interpolant.curve); end++) {
        add_point(points, bt_path_position(result->path, (BtPlace){end * (result->path->count - 1), end}), N_("point"));
    }
    if (figure) {
        const BtEllipse frame = bt_figure_frame(figure);
        const BtVec axes[] = {frame.u, frame.v, -frame.u, -frame.v, frame.u};
        add_point(points, frame.centre, N_("centre"));
        for (int i = 0; i < 4 && result->path->closed; i++) {
            add_point(points, frame.centre + axes[i], N_("point"));
            if (figure->form == BT_FIGURE_RECTANGLE && !result->is_rounded) {
                add_point(points, frame.centre + axes[i] + axes[i + 1], N_("point"));
            }
        }
    }
}

static GArray *list_snap_points(const BtCanvas *canvas)
{
    const BtDocument *document = canvas->state->document;
    GArray *points = g_array_new(FALSE, FALSE, sizeof(SnapPoint));
    for (int i = 0; i < document->count; i++) {
        const BtAnswer answer = is_landmark(canvas, i) ? bt_state_answer(canvas->state, i) : (BtAnswer){0};
        for (int k = 0; answer.curve && k < answer.curve->count; k++) {
            add_point(points, answer.curve->points[k].position, N_("point"));
        }
        if (bt_answer_holds(answer)) {
            add_stand_ins(points, document->items[i], answer.good);
        }
    }
    return points;
}

/* The landmarks hold still, so a drag lists their points once, as soon as all are solved. */
static bool snap_to_point(BtCanvas *canvas, BtVec pixel, BtSnap *snap)
{
    BtGesture *gesture = &canvas->gesture;
    g_autoptr(GArray) points = gesture->snap_points ? g_array_ref(gesture->snap_points) : list_snap_points(canvas);
    if (!gesture->snap_points && gesture->label && canvas->state->is_dragging && canvas->state->is_settled) {
        gesture->snap_points = g_array_ref(points);
    }
    double least = bt_square(POINT_REACH);
    for (guint i = 0; i < points->len; i++) {
        const SnapPoint *point = &g_array_index(points, SnapPoint, i);
        const BtVec gap = bt_view_to_screen(&canvas->view, point->place) - pixel;
        if (bt_dot(gap, gap) < least) {
            least = bt_dot(gap, gap);
            *snap = (BtSnap){.place = point->place, .onto = _(point->word)};
        }
    }
    return snap->onto != NULL;
}

static bool snap_to_curve(BtCanvas *canvas, BtVec pixel, BtSnap *snap)
{
    const BtDocument *document = canvas->state->document;
    for (int i = 0; i < document->count && !snap->onto; i++) {
        const BtAnswer answer = bt_state_answer(canvas->state, i);
        const double s = bt_answer_holds(answer) && is_landmark(canvas, i)
                             ? bt_curve_under(&canvas->view, answer.good, pixel, CURVE_REACH)
                             : NAN;
        if (!isnan(s)) {
            const BtPath *path = answer.good->path;
            *snap = (BtSnap){.place = bt_path_position(path, bt_path_place(path, s, BT_LEAVING)), .onto = _("curve")};
        }
    }
    return snap->onto != NULL;
}

/* From afar, a smaller copy of the picture is searched, which has less noise too. */
static bool snap_to_edge(BtCanvas *canvas, BtVec place, BtSnap *snap)
{
    const BtPicture *picture = &canvas->state->document->picture;
    const GPtrArray *levels = canvas->state->settings.tool == BT_TOOL_PICTURE ? NULL : bt_state_levels(canvas->state);
    double reach = levels ? POINT_REACH / (canvas->view.scale * picture->pixel) : 0;
    guint level = 0;
    for (; levels && level + 1 < levels->len && reach > MOST_EDGE_REACH; level++) {
        reach /= 2;
    }
    BtVec edge = 0;
    const double size = ldexp(1, (int)level);
    if (levels &&
        bt_edge_near(levels->pdata[level], bt_picture_from_document(picture, place) / size, fmax(reach, 1), &edge)) {
        *snap = (BtSnap){bt_picture_to_document(picture, edge * size), _("edge"), true};
    }
    return snap->onto != NULL;
}

/* An end that is put on the mirror's axis closes the whole. */
static bool snap_to_axis(BtCanvas *canvas, BtVec pixel, BtSnap *snap)
{
    const BtState *state = canvas->state;
    const BtDrag *drag = canvas->gesture.drag;
    const bool is_end = state->point >= 0 && bt_curve_is_end(state->curve, state->point) &&
                        (!drag || drag == &bt_drag_points || drag == &bt_drag_pen);
    if (is_end && bt_curve_is_mirrored(state->curve)) {
        const BtAxis axis = bt_mirror_axis_at(state->curve, state->point == 0 ? BT_START : BT_END);
        if (bt_pixels_from_axis(&canvas->view, axis, pixel) < LINE_REACH) {
            *snap = (BtSnap){.place = bt_axis_foot(axis, snap->place), .onto = _("axis")};
        }
    }
    return snap->onto != NULL;
}

/* One coordinate on a guide, or else on the grid, or else as it is. */
static double snap_coordinate(BtCanvas *canvas, bool upright, double value, const char **onto)
{
    const BtState *state = canvas->state;
    const BtVec scales = bt_view_scales(&canvas->view);
    double least = LINE_REACH / (upright ? creal(scales) : cimag(scales));
    double snapped = NAN;
    const bool uses_guides = state->settings.snaps_to_guides && canvas->gesture.drag != &bt_drag_guide;
    for (int i = 0; i < state->document->guide_count && uses_guides; i++) {
        const BtGuideLine *guide = &state->document->guides[i];
        if (guide->upright == upright && fabs(guide->position - value) < least) {
            least = fabs(guide->position - value);
            snapped = guide->position;
            *onto = _("guide");
        }
    }
    if (isnan(snapped) && state->settings.snaps_to_grid) {
        const BtVec steps = bt_grid_steps(&canvas->view);
        *onto = *onto ? *onto : _("grid");
        return bt_round_to_step(value, upright ? creal(steps) : cimag(steps));
    }
    return isnan(snapped) ? value : snapped;
}

/* `keeps` is 1 to keep y as it is in `from`, -1 to keep x, and 0 to keep neither. */
static BtSnap find_snap(BtCanvas *canvas, BtVec from, BtVec place, int keeps)
{
    const BtSettings *settings = &canvas->state->settings;
    const BtVec pixel = bt_view_to_screen(&canvas->view, place);
    const bool is_pen =
        settings->tool == BT_TOOL_PEN && (!canvas->gesture.drag || canvas->gesture.drag == &bt_drag_pen);
    const GdkModifierType frees = GDK_ALT_MASK | (is_pen ? 0 : bt_primary_mask()); /* the pen has it for corners */
    const bool snaps = !canvas->gesture.is_fine && !(canvas->held & frees);
    BtSnap snap = {.place = bt_canvas_round(canvas, place)};
    if (snaps && !keeps &&
        ((settings->snaps_to_points && snap_to_point(canvas, pixel, &snap)) || snap_to_axis(canvas, pixel, &snap) ||
         (settings->snaps_to_curves && snap_to_curve(canvas, pixel, &snap)) ||
         (settings->snaps_to_edges && snap_to_edge(canvas, place, &snap)))) {
        return snap;
    }
    const double x = keeps < 0 ? creal(from)
                     : snaps   ? snap_coordinate(canvas, true, creal(snap.place), &snap.onto)
                               : creal(snap.place);
    const double y = keeps > 0 ? cimag(from)
                     : snaps   ? snap_coordinate(canvas, false, cimag(snap.place), &snap.onto)
                               : cimag(snap.place);
    snap.place = bt_vec(x, y);
    return snap;
}

BtVec bt_canvas_snap(BtCanvas *canvas, BtVec from, BtVec place)
{
    const BtVec pixels = bt_view_step_to_screen(&canvas->view, place - from);
    const bool keeps_axis = holds_shift(canvas);
    canvas->snap = find_snap(canvas, from, place, !keeps_axis ? 0 : fabs(creal(pixels)) > fabs(cimag(pixels)) ? 1 : -1);
    return canvas->snap.place;
}

BtVec bt_canvas_pen_place(BtCanvas *canvas, BtVec pixel)
{
    const BtVec place = bt_view_to_document(&canvas->view, pixel);
    const int end = bt_pen_end(canvas->state);
    if (end < 0 || !holds_shift(canvas)) {
        canvas->snap = find_snap(canvas, place, place, 0);
        return canvas->snap.place;
    }
    canvas->snap.onto = NULL;
    const BtVec from = canvas->state->curve->points[end].position;
    const BtVec direction = bt_direction_of_degrees(bt_canvas_snap_angle(canvas, bt_degrees(carg(place - from))));
    return from + round_coordinate(canvas, bt_dot(place - from, direction), canvas->view.scale) * direction;
}
