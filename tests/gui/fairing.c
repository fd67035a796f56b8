/* Fair and Simplify in the real window. */
#include "gui/previews.h"

#include "edit/drawings.h"

static int shown_extrema(void)
{
    wait_until(bt_answer_holds(state->answer));
    return (int)shown_result()->certificate->extrema->len;
}

static void test_a_noisy_table_is_faired_and_undone(void)
{
    g_autoptr(GFile) table = g_file_new_for_path(
        scratch_file("sheer.csv", "x (in),y (in)\n0,30\n16,27.625\n32,25.75\n48,24.125\n64,23\n80,22\n96,21.375\n"
                                  "112,21.125\n128,21.125\n144,21.375\n160,22\n176,22.875\n192,24\n"));
    bt_session_open(session, table);
    wait_until(state->curve != NULL);
    g_assert_cmpint(state->document->unit, ==, BT_UNIT_IN);
    g_autoptr(BtCurve) measured = bt_curve_ref(state->curve);
    g_assert_cmpint(shown_extrema(), ==, 7);

    keys("ctrl+f");
    type_into("Tolerance", "0.0625");
    await_preview("7 extrema → 0; largest move 0.0");
    g_assert_true(state->ghost->result->interpolant.curve == measured);
    click_text("Apply");
    g_assert_false(state->is_previewing);
    g_assert_cmpstr(state->undo_label, ==, "Fair");
    g_assert_cmpint(shown_extrema(), ==, 0);
    for (int i = 0; i < measured->count; i++) {
        g_assert_cmpfloat(cabs(state->curve->points[i].position - measured->points[i].position), <=, 0.0625);
    }

    keys("ctrl+z");
    g_assert_true(state->curve == measured);
    g_assert_cmpint(shown_extrema(), ==, 7);
}

static void test_the_tolerance_steers_the_preview(void)
{
    load_curve(noisy_spiral(1, "g3", 30, 0.05));
    g_autoptr(BtCurve) origin = bt_curve_ref(state->curve);
    keys("ctrl+f");
    g_assert_cmpstr(field_text("Tolerance"), ==, "0.05");
    type_into("Tolerance", "1e-9");
    wait_until(find_text("No extremum can be removed"));
    g_assert_false(gtk_widget_is_sensitive(find_text("Apply")));
    g_assert_true(state->curve == origin);
    type_into("Tolerance", "0.001 cm");
    g_assert_cmpstr(field_text("Tolerance"), ==, "0.01");

    click(beside(middle_of(find_tip("How Far the Curve May Move")), 50, 0));
    g_assert_cmpfloat(g_ascii_strtod(field_text("Tolerance"), NULL), >, 0.1);
    await_preview(" extrema → 0;");
    keys("Escape");
    g_assert_false(state->is_previewing);
    g_assert_true(state->curve == origin);
    g_assert_null(state->undo_label);
}

static void test_a_tolerance_of_zero_is_refused(void)
{
    load_curve(noisy_spiral(1, "g3", 30, 0.02));
    keys("ctrl+f");
    await_preview(" extrema → ");
    g_autoptr(BtCurve) preview = bt_curve_ref(state->curve);
    type_into("Tolerance", "0");
    wait_until(find_text("must be above 0"));
    g_assert_true(state->curve == preview);
}

static void test_the_keyboard_does_it_all(void)
{
    load_curve(noisy_spiral(1, "g3", 30, 0.05));
    keys("ctrl+f");
    type_text("0.1");
    keys("Return Tab Right");
    g_assert_cmpstr(field_text("Tolerance"), ==, "0.13");
    await_preview(" extrema → 0;");
    keys("Tab Tab Return");
    g_assert_cmpstr(state->undo_label, ==, "Fair");
    g_assert_cmpint(shown_extrema(), ==, 0);
}

static void test_an_added_inflection_is_warned_of(void)
{
    /* Flat at one end and sharp at the other: the spiral through these points starts by bending the other way. */
    load_curve(CURVE("g3", false, {0, 0}, {10, 0.02}, {20, 0.08}, {30, 0.25}, {40, 0.9}, {50, 2.6}, {60, 6}));
    keys("ctrl+f");
    type_into("Tolerance", "0.2");
    await_preview("1 extremum → 0;");
    wait_until(bt_answer_holds(state->answer));
    const guint before = state->ghost->result->certificate->inflections->len;
    g_assert_cmpuint(shown_result()->certificate->inflections->len, ==, before + 1);
    g_assert_true(gtk_widget_has_css_class(find_text("Adds 1 inflection."), "warning"));
}

static void select_stretch(int first, int last)
{
    click(at_point(first));
    hold_key("shift", true);
    click(at_point(last));
    hold_key("shift", false);
}

static void test_two_points_stand_for_their_stretch(void)
{
    load_curve(noisy_spiral(2, "g3", 30, 0.02));
    g_autoptr(BtCurve) origin = bt_curve_ref(state->curve);
    select_stretch(8, 22);
    keys("ctrl+l");
    wait_until(find_text("the 15 selected points only"));
    type_into("Tolerance", "0.1");
    await_preview("30 points → ");
    click_text("Apply");
    const BtCurve *simple = state->curve;
    g_assert_cmpint(simple->count, <, 24);
    for (int i = 0; i < 8; i++) {
        g_assert_true(simple->points[i].position == origin->points[i].position);
        g_assert_true(simple->points[simple->count - 1 - i].position == origin->points[29 - i].position);
    }
}

static void test_only_the_selected_stretch_is_faired(void)
{
    load_curve(noisy_spiral(2, "g3", 30, 0.02));
    g_autoptr(BtCurve) origin = bt_curve_ref(state->curve);
    const int extrema = shown_extrema();
    select_stretch(8, 22);
    keys("ctrl+f");
    type_into("Tolerance", "0.1");
    await_preview(" extrema → ");
    click_text("Apply");
    g_assert_cmpint(shown_extrema(), <, extrema);
    for (int i = 0; i < origin->count; i++) {
        g_assert_cmpfloat(cabs(state->curve->points[i].position - origin->points[i].position), <=,
                          i >= 8 && i <= 22 ? 0.1 : 0);
    }
}

static void test_an_outline_is_made_editable(void)
{
    load_text("{'batten': 1, 'curves': [{'method': 'bezier', 'closed': true, 'points': ["
              "{'x': 0, 'y': 0}, {'x': 80, 'y': 0, 'controls': [[90, 60], [20, 90]]}]}]}");
    keys("ctrl+l");
    await_preview("2 points → ");
    click_text("Apply");
    g_assert_cmpstr(state->undo_label, ==, "Simplify");
    g_assert_cmpstr(state->curve->method->name, ==, "fair");
    g_assert_true(state->curve->points[0].corner && state->curve->points[1].corner);
    g_assert_cmpint(state->curve->points[0].span, ==, BT_SPAN_LINE);
}

static void test_an_outline_keeps_its_nodes(void)
{
    load_text("{'batten': 1, 'curves': [{'method': 'bezier', 'closed': true, 'points': ["
              "{'x': 0, 'y': 50, 'controls': [[0, 20], [15, 0]]}, {'x': 40, 'y': 0, 'controls': [[65, 0], [80, 20]]},"
              "{'x': 80, 'y': 50, 'controls': [[80, 80], [65, 100]]},"
              "{'x': 40, 'y': 100, 'controls': [[15, 100], [0, 80]]}]}]}");
    g_autoptr(BtCurve) outline = bt_curve_ref(state->curve);
    keys("ctrl+l");
    click_text("Keep the Nodes");
    type_into("Tolerance", "3");
    await_preview("4 points → 4;");
    click_text("Apply");
    for (int i = 0; i < outline->count; i++) {
        g_assert_true(state->curve->points[i].position == outline->points[i].position);
        g_assert_cmpfloat(pin_of(i, BT_LEAVING, BT_PIN_TANGENT), ==, ((const double[]){-90, 0, 90, 180})[i]);
    }
    keys("ctrl+z");
    g_assert_true(state->curve == outline);
}

static void test_a_tool_may_end_before_its_preview(void)
{
    load_curve(noisy_spiral(3, "g3", 2000, 0.01));
    g_autoptr(BtCurve) origin = bt_curve_ref(state->curve);
    keys("ctrl+f ctrl+l Escape");
    g_assert_false(state->is_previewing);
    g_assert_true(state->curve == origin);
    g_assert_null(find_tip("Tolerance"));
}

/* The few points that are left lie far apart, so that their chords say little of where a place on the curve is. */
static void test_simplify_leaves_a_linked_end_in_place(void)
{
    double degrees[40];
    for (guint i = 0; i < G_N_ELEMENTS(degrees); i++) {
        degrees[i] = 4.0 * i;
    }
    BtCurve *bow = curve_on_circle("g3", false, 500, degrees, G_N_ELEMENTS(degrees));
    for (int i = 0; i < bow->count; i++) {
        bow->points[i].position = bt_vec(2 * creal(bow->points[i].position), cimag(bow->points[i].position));
    }
    g_autoptr(BtDocument) document = DOCUMENT(bow, branch_from(bow, 0, 700, "g3", BT_G0));
    bt_editor_load(editor, document);
    settle();
    const BtVec linked = bt_document_curve(state->document, 1)->points[0].position;
    keys("ctrl+l");
    type_into("Tolerance", "0.05");
    await_preview("40 points → ");
    click_text("Apply");
    g_assert_cmpint(state->curve->count, <, 20);
    assert_near(cabs(bt_document_curve(state->document, 1)->points[0].position - linked), 0, 0.05);
}

static void test_the_needed_tolerance_is_named_and_remembered(void)
{
    load_curve(noisy_spiral(1, "g3", 30, 0.05));
    keys("ctrl+f");
    type_into("Tolerance", "1e-9");
    wait_until(find_text("It would take "));
    type_into("Tolerance", "0.07");
    await_preview(" extrema → 0;");
    click_text("Apply");
    keys("ctrl+z ctrl+f");
    g_assert_cmpstr(field_text("Tolerance"), ==, "0.07");
}

static void test_many_measured_points_are_offered_the_fair_curve(void)
{
    load_curve(noisy_spiral(1, "g3", 300, 0.05));
    click_text("Use Fair Curve");
    g_assert_cmpint(state->curve->count, ==, 300);
    g_assert_cmpint(shown_extrema(), ==, 0);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/a-noisy-table-is-faired-and-undone", test_a_noisy_table_is_faired_and_undone);
    gui_test("/the-tolerance-steers-the-preview", test_the_tolerance_steers_the_preview);
    gui_test("/a-tolerance-of-zero-is-refused", test_a_tolerance_of_zero_is_refused);
    gui_test("/the-keyboard-does-it-all", test_the_keyboard_does_it_all);
    gui_test("/an-added-inflection-is-warned-of", test_an_added_inflection_is_warned_of);
    gui_test("/two-points-stand-for-their-stretch", test_two_points_stand_for_their_stretch);
    gui_test("/only-the-selected-stretch-is-faired", test_only_the_selected_stretch_is_faired);
    gui_test("/an-outline-is-made-editable", test_an_outline_is_made_editable);
    gui_test("/an-outline-keeps-its-nodes", test_an_outline_keeps_its_nodes);
    gui_test("/a-task-may-end-before-its-preview", test_a_tool_may_end_before_its_preview);
    gui_test("/simplify-leaves-a-linked-end-in-place", test_simplify_leaves_a_linked_end_in_place);
    gui_test("/fairing/needed", test_the_needed_tolerance_is_named_and_remembered);
    gui_test("/fairing/offer", test_many_measured_points_are_offered_the_fair_curve);
    return g_test_run();
}
