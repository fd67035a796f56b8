/* A trial kind of item, whole: {"radius": 20, "x": 5, "y": 0}. CONTRIBUTING.md gives it as the example. */
#include "analysis/result.h"

typedef struct {
    BtVec centre;
    double radius;
} Circle;

static gpointer circle_new(Circle circle)
{
    return g_atomic_rc_box_dup(sizeof circle, &circle);
}

static BtResult *evaluate(gconstpointer definition, const BtResult *const *inputs, const BtResult *earlier,
                          GCancellable *cancel)
{
    const Circle *circle = definition;
    const BtSpiral turn = {circle->centre + circle->radius, G_PI_2, 2 * G_PI * circle->radius, {1 / circle->radius}};
    BtSolution *solution = bt_solution_new(true);
    bt_path_append(solution->path, bt_spiral_segment(0, turn));
    bt_path_finish(solution->path);
    return bt_result_of_shape(solution);
}

/* A stretched circle keeps its area. */
static gpointer transformed(gconstpointer definition, BtAffine map)
{
    const Circle *circle = definition;
    const double factor = sqrt(fabs(bt_affine_determinant(map)));
    return circle_new((Circle){bt_affine_position(map, circle->centre), circle->radius * (factor > 0 ? factor : 1)});
}

static BtBox extent(gconstpointer definition)
{
    const Circle *circle = definition;
    const BtVec corner = bt_vec(circle->radius, circle->radius);
    return bt_box_with(bt_box_with(bt_box_empty(), circle->centre - corner), circle->centre + corner);
}

static gpointer read_keys(BtFields *fields)
{
    Circle circle = {0};
    const bool is_sound = bt_fields_origin(fields, &circle.centre) &&
                          bt_fields_number_within(fields, "radius", 1e-9, 1e9, &circle.radius);
    return is_sound ? circle_new(circle) : NULL;
}

static void write_keys(gconstpointer definition, const BtDocument *document, BtJson *json)
{
    const Circle *circle = definition;
    bt_json_number(json, "radius", circle->radius);
    bt_json_position(json, circle->centre);
}

const BtKind bt_kind_circle = {
    .name = "circle",
    .key = "radius",
    .evaluate = evaluate,
    .transformed = transformed,
    .extent = extent,
    .read = read_keys,
    .write = write_keys,
};
