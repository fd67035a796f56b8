/* Three products from an empty window, each then revised. Given a folder, it also makes the manual's pictures. */
#include "gui/camera.h"

#include "analysis/joints.h"
#include "io/write/convert.h"
#include "kinds/figure.h"
#include "support/drawings.h"

static int steps;

/* A key, a drag, or an entry in a field. */
#define STEP(action) (steps++, action)

static void enter(const char *text)
{
    type_text(text);
    keys("Return");
}

static const BtResult *result_at(int index)
{
    g_assert_true(bt_answer_holds(bt_state_answer(state, index)));
    return bt_state_answer(state, index).good;
}

static void show_and_photograph(const char *name)
{
    keys("f");
    park_pointer();
    photograph_window(name);
}

static void assert_phone(double width, double radius)
{
    const BtBox body = bt_path_bounds(result_at(0)->path);
    assert_at(bt_vec(body.right - body.left, body.top - body.bottom), width, 71.5, 1e-9);
    assert_continuous(result_at(0)->path, 2);
    assert_continuous(result_at(1)->path, 2);
    g_assert_cmpuint(result_at(0)->fillets->len, ==, 4);
    for (guint i = 0; i < 4; i++) {
        assert_near(g_array_index(result_at(0)->fillets, BtFilletMark, i).radius, radius, 0);
    }
    assert_near(bt_result_least_radius(result_at(1)), radius - 2.1, 1e-8);
    assert_near(bt_path_bounds(result_at(1)->path).right, body.right - 2.1, 1e-8);
    assert_at(bt_figure_centre(bt_item_figure(state->document->items[2])), body.left + 14, body.top - 14, 1e-9);
}

static void test_phone(void)
{
    steps = 0;
    STEP(keys("shift+r"));
    STEP(drag(on_canvas(200, 150), on_canvas(600, 350)));
    STEP(type_into("Centre: x", "0"));
    STEP(type_into("Centre: y", "0"));
    STEP(type_into("Width of the Shape", "W = 146.7"));
    STEP(type_into("Height of the Shape", "H = 71.5"));
    STEP(keys("Escape"));
    STEP(keys("b"));
    STEP(enter("R = 9"));
    STEP(keys("Escape"));
    STEP(keys("shift+o"));
    STEP(enter("2.1"));
    STEP(keys("Escape"));
    STEP(keys("shift+c"));
    STEP(drag(on_canvas(400, 200), on_canvas(414, 200)));
    STEP(type_into("Centre: x", "14 - W/2"));
    STEP(type_into("Centre: y", "H/2 - 14"));
    STEP(type_into("Radius of the Shape", "5"));
    g_assert_cmpint(steps, <=, 20);
    assert_phone(146.7, 9);

    type_into("Value of W", "160");
    assert_phone(160, 9);
    type_into("Value of R", "12");
    assert_phone(160, 12);
    g_assert_cmpstr(field_text("Centre: x"), ==, "14 - W/2");
    keys("Escape ctrl+z ctrl+z");
    assert_phone(146.7, 9);
    keys("f");
    click(on_curve(0, 0.1));
    g_assert_cmpint(state->index, ==, 0);
    show_and_photograph("shapes-phone");
}

static void draw_arch(const char *x, const char *radius)
{
    keys("Escape shift+c");
    click(on_canvas(500, 120));
    type_into("Radius of the Shape", radius);
    type_into("Centre: x", x);
    type_into("Centre: y", "330");
}

/* Rows of x and y, with a tab after each. */
static void type_curve(const char *rows)
{
    keys("Escape n");
    click(middle_of(gtk_widget_get_first_child(find_tip("New point: x"))));
    type_text(rows);
    keys("Escape");
}

static void blend(Spot from, Spot to)
{
    keys("ctrl+b");
    click(from);
    click(to);
    if (!gtk_check_button_get_active(GTK_CHECK_BUTTON(gtk_widget_get_parent(find_text("Trim the Originals"))))) {
        click_text("Trim the Originals");
    }
    click_text("Apply");
}

enum {
    FRONT_ARCH,
    REAR_ARCH,
    FRONT_SKIRT,
    SILL,
    REAR_SKIRT,
    BONNET,
    ROOF,
    NOSE,
    TAIL,
    CAR_ITEMS = TAIL + 1,
};

static void assert_car(double wheelbase)
{
    const double reach = sqrt(380 * 380 - 130 * 130);
    assert_at(end_of(result_at(REAR_ARCH), BT_END), wheelbase - reach, 200, 1e-6);
    assert_at(end_of(result_at(SILL), BT_START), reach, 200, 1e-6);
    assert_at(end_of(result_at(SILL), BT_END), wheelbase - reach, 200, 1e-6);
    assert_near(result_at(SILL)->certificate->peak, 0, 0);
    const GArray *meetings = bt_editor_meetings(editor);
    int smooth = 0;
    for (guint i = 0; i < meetings->len; i++) {
        g_assert_cmpint(g_array_index(meetings, BtMeeting, i).continuity, >=, BT_G0);
        smooth += g_array_index(meetings, BtMeeting, i).continuity == BT_G2;
    }
    g_assert_cmpint(smooth, ==, 6);
}

static void test_car(void)
{
    keys("w");
    enter("WB = 2650");
    draw_arch("0", "Arch = 380");
    draw_arch("WB", "Arch");
    keys("Escape ctrl+t");
    type_curve("-800\t200\tWB + 800\t200\t");
    keys("f minus shift+t");
    const double cuts[][2] = {{0, -50}, {2650, -50}, {0, 200}, {2650, 200}};
    for (guint i = 0; i < G_N_ELEMENTS(cuts); i++) {
        click(at_place(bt_vec(cuts[i][0], cuts[i][1])));
    }
    click_text("Apply");

    type_curve("-900\t640\t-200\t850\t700\t960\t");
    type_curve("900\t1130\tWB / 2 + 300\t1370\tWB + 950\t950\t");
    keys("ctrl+t f minus n");
    click(on_curve(FRONT_SKIRT, 0));
    click(at_place(bt_vec(-900, 450)));
    click(at_place(bt_vec(-890, 720)));
    keys("Return ctrl+t");
    type_curve("WB + 880\t1030\tWB + 890\t600\tWB + 800\t200\t");
    keys("ctrl+t v");
    blend(on_curve(BONNET, 0.85), on_curve(ROOF, 0.08));
    blend(on_curve(NOSE, 0.6), on_curve(BONNET, 0.15));
    blend(on_curve(ROOF, 0.91), on_curve(TAIL, 0.35));
    g_assert_cmpint(state->document->count, ==, CAR_ITEMS + 3);
    assert_car(2650);
    const BtVec blend_start = end_of(shown_result(), BT_START);

    type_into("Value of WB", "2900");
    keys("Escape");
    assert_car(2900);
    assert_near(creal(end_of(shown_result(), BT_START) - blend_start), 250, 25);
    click(on_curve(BONNET, 0.5));
    keys("shift+j");
    g_assert_cmpint(state->selected_count, ==, state->document->count);
    show_and_photograph("shapes-car");
}

static void test_surfboard(void)
{
    keys("ctrl+t");
    type_curve("0\t0\t305\t170\t940\t496/2\t1524\t165\tL = 1829\t0\t");
    keys("ctrl+t f v");
    click(at_point(0));
    keys("m c");
    click(at_point(2));
    type_into("Point: Tangent", "0");
    click(at_point(4));
    type_into("Point: Radius", "20");
    const BtBox box = bt_path_bounds(shown_result()->path);
    assert_at(bt_vec(box.right - box.left, box.top - box.bottom), 1829, 496, 1e-6);
    assert_at(shown_result()->interpolant.points[2].position, 940, box.top, 1e-6);
    assert_near(fabs(shown_result()->interpolant.points[4].value[BT_LEAVING][BT_PIN_CURVATURE]), 1.0 / 20, 1e-9);
    g_assert_cmpuint(shown_result()->certificate->inflections->len, ==, 0);

    forget_preferences("export");
    keys("Escape ctrl+e");
    choose("File Format", "PDF template");
    choose("How Much of a Mirrored Curve", "Half, with its centre line");
    wait_until(find_text("1829 × 248 mm"));
    click_text("Save PDF…");
    answer_chooser(scratch_file("board.pdf", NULL));
    wait_until(find_text("“board.pdf”: "));
    g_autofree char *pdf = file_text(scratch_file("board.pdf", NULL));
    g_assert_true(g_str_has_prefix(pdf, "%PDF"));

    g_autofree char *document = document_text(state->document);
    g_free(convert(scratch_file("board.batten", document), "half.dxf", "--half"));
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(BtEvaluation) half = evaluated(bt_document_load(scratch_file("half.dxf", NULL), &reading, NULL));
    const BtPath *template = half->results[0]->path;
    assert_at(bt_path_position(template, bt_path_nearest(template, bt_vec(900, 5))), 900, 0, 1e-6);
    assert_near(2 * half->results[0]->certificate->measures.area, shown_result()->certificate->measures.area, 50);
}

int main(int argc, char **argv)
{
    camera_init(&argc, &argv);
    gui_test("/products/phone", test_phone);
    gui_test("/products/car", test_car);
    gui_test("/products/surfboard", test_surfboard);
    return g_test_run();
}
