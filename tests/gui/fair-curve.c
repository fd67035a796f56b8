/* The fair curve under a real pointer: sloppy clicks, Keep Monotone, the prices and the demands. */
#include "gui/driver.h"

#include "model/demands.h"
#include "render/demands.h"

static int shown_extrema(void)
{
    return (int)shown_result()->certificate->extrema->len;
}

/* Whole pixels, up to one off a roof's line. */
static void click_roof(void)
{
    static const int PIXELS[][2] = {{100, 400}, {143, 366}, {198, 341}, {257, 322}, {326, 311},
                                    {396, 304}, {472, 306}, {549, 309}, {626, 319}, {700, 328}};
    for (guint i = 0; i < G_N_ELEMENTS(PIXELS); i++) {
        const Spot spot = on_canvas(PIXELS[i][0], PIXELS[i][1]);
        click(spot);
        assert_near(cabs(at_point(0).pixel - on_canvas(PIXELS[0][0], PIXELS[0][1]).pixel), 0,
                    1.5); /* the canvas keeps still */
    }
    keys("Escape Escape");
}

static double tolerance_of(int point)
{
    return bt_point_tolerance(state->curve, point, bt_curve_tolerance(state->curve));
}

static void test_clicks_are_approximate_and_typed_points_exact(void)
{
    click_roof();
    g_assert_cmpstr(state->curve->method->name, ==, "fair");
    assert_near(bt_curve_tolerance(state->curve) / pixel(), 1.5, 0.1);
    g_assert_cmpstr(verdict_title(), ==, "Monotone");
    g_assert_cmpfloat(tolerance_of(4), >, 0);

    click(at_point(4));
    keys("e");
    g_assert_cmpfloat(tolerance_of(4), ==, 0);
    assert_lawful(shown_result(), 2);
    keys("e");
    g_assert_cmpfloat(tolerance_of(4), >, 0);
    g_autofree char *height = g_strdup_printf("%.1f", cimag(position_of(4)) + 0.2);
    type_into("Point: y", height);
    g_assert_cmpfloat(tolerance_of(4), ==, 0);
    assert_reopens(state->document);
}

/* Returns how far the curve went in the worst step, as a multiple of the pointer's step. */
static double drag_in_steps(int point, BtVec way)
{
    static const int STEP = 8;
    const Spot from = at_point(point);
    const BtVec home = position_of(point);
    double worst = 0;
    press_at(from, 1);
    for (int pixels = STEP; pixels <= 40; pixels += STEP) {
        g_autoptr(BtResult) last = bt_result_ref(shown_result());
        move_to(beside(from, pixels * creal(way), pixels * cimag(way)));
        g_assert_cmpint(shown_extrema(), ==, 0);
        worst = fmax(worst, farthest_from(shown_result()->path, last->path, 2) / (STEP * pixel()));
    }
    g_autoptr(BtResult) held = bt_result_ref(shown_result());
    release(1);
    assert_near(cabs(position_of(point) - home) / pixel(), 40, 4);
    assert_near(farthest_from(shown_result()->path, held->path, 2), 0, 1e-6);
    return worst;
}

static void test_keep_monotone_holds_under_any_drag(void)
{
    click_roof();
    click_text("Keep Monotone");
    for (int k = 0; k < 10 * 4; k++) {
        g_assert_cmpfloat(drag_in_steps(k / 4, bt_direction(k * G_PI / 2)), <, 2);

        g_autofree char *text = document_text(state->document);
        g_autoptr(BtDocument) reopened = read_document(text, NULL);
        g_autoptr(BtResult) result = bt_result_new(bt_document_curve(reopened, 0), NULL);
        g_assert_cmpint(result->certificate->extrema->len, ==, 0);
        assert_near(farthest_from(result->path, shown_result()->path, 2), 0, 1e-6);
        keys("ctrl+z");
    }
}

static void test_a_price_is_previewed_and_taken(void)
{
    click_roof();
    drag(at_point(5), beside(at_point(5), 0, -20));
    const int bumps = shown_extrema();
    g_assert_cmpint(bumps, >, 0);
    wait_until(!panel->prices.job && find_tip("0 extrema within") &&
               gtk_widget_get_width(find_tip("0 extrema within")) > 20);
    move_to(middle_of(find_tip("0 extrema within")));
    g_assert_cmpint(state->proposal->result->certificate->extrema->len, ==, 0);
    g_assert_cmpint(shown_extrema(), ==, bumps);
    click(middle_of(find_tip("0 extrema within")));
    g_assert_cmpstr(verdict_title(), ==, "Monotone");
    assert_near(bt_curve_tolerance(state->curve) / pixel(), 11, 6);
    move_to(on_canvas(400, 150));
    g_assert_null(state->proposal);
}

static Spot at_demand(BtDemandGripKind kind, BtVec *way)
{
    g_autoptr(GArray) grips = bt_demand_grips_new(&canvas->view, state->curve, state->samples);
    const BtDemandGrip *grip = (const BtDemandGrip *)grips->data;
    while (grip->kind != kind) {
        grip++;
    }
    *way = grip->way;
    return (Spot){GTK_WIDGET(canvas), grip->position};
}

static void pull(BtDemandGripKind kind, double pixels)
{
    BtVec way = 0;
    const Spot grip = at_demand(kind, &way);
    drag(grip, beside(grip, pixels * creal(way), pixels * cimag(way)));
}

static void test_demands_are_typed_and_dragged(void)
{
    load_example("clicked-roof");
    const double top = bt_path_bounds(shown_result()->path).top;
    pull(BT_GRIP_OF_GATE, 25);
    g_assert_cmpfloat(bt_path_bounds(shown_result()->path).top, >, top + 10);
    keys("ctrl+z");
    type_into("Gate 1: y", "400");
    g_assert_cmpfloat(bt_path_bounds(shown_result()->path).top, >=, 400);
    click_tip("Remove Gate");
    g_assert_cmpint(state->curve->gate_count, ==, 0);

    type_into("Least Radius", "1400");
    assert_near(bt_result_least_radius(shown_result()), 1410, 10);
    pull(BT_GRIP_OF_RADIUS, 20);
    g_assert_cmpfloat(bt_result_least_radius(shown_result()), >, 1600);
    BtVec way = 0;
    double_click(at_demand(BT_GRIP_OF_RADIUS, &way));
    g_assert_true(isnan(bt_curve_demand(state->curve, BT_DEMAND_RADIUS)));

    type_into("Area", "400000");
    assert_near(state->curve->area, -400000, 0);
    pull(BT_GRIP_OF_AREA, 20);
    g_assert_cmpfloat(state->curve->area, <, -420000);
    g_assert_cmpint(shown_result()->solution->status, ==, BT_STATUS_OK);
    assert_reopens(state->document);
}

static void test_the_fair_curve_is_offered(void)
{
    static const char *const METHODS[] = {"G3 spline", "Monotone"};
    load_example("clicked-roof");
    click_tip("Remove Gate");
    for (guint i = 0; i < G_N_ELEMENTS(METHODS); i++) {
        choose("Method", METHODS[i]);
        g_assert_cmpint(shown_extrema(), >, 0);
        click_text("Use Fair Curve");
        g_assert_cmpstr(verdict_title(), ==, "Monotone");
    }
}

static void test_keep_this_shape_holds_another_method(void)
{
    load_text("{'batten': 1, 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 50, 'y': 38}, {'x': 100, 'y': 50},"
              " {'x': 150, 'y': 38}, {'x': 200, 'y': 0}]}]}");
    g_assert_cmpint(shown_extrema(), ==, 1);
    click_text("Keep This Shape");
    const BtVec home = position_of(2);
    drag(at_point(2), beside(at_point(2), 0, -150));
    g_assert_true(position_of(2) != home);
    g_assert_cmpint(shown_extrema(), <=, 1);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/fair-curve/clicks", test_clicks_are_approximate_and_typed_points_exact);
    gui_test("/fair-curve/prices", test_a_price_is_previewed_and_taken);
    gui_test("/fair-curve/demands", test_demands_are_typed_and_dragged);
    gui_test("/fair-curve/offer", test_the_fair_curve_is_offered);
    gui_test("/fair-curve/keep-this-shape", test_keep_this_shape_holds_another_method);
    gui_test("/fair-curve/keep-monotone", test_keep_monotone_holds_under_any_drag);
    return g_test_run();
}
