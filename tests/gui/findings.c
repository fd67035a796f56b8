/* The verdict, the marks and the list of findings; the comb; and several curves at once. */
#include "gui/driver.h"

#include "analysis/findings.h"
#include "eval/ranking.h"
#include "gui/pixels.h"
#include "support/flawed.h"

#define LOAD(curves) load_text("{'batten': 2, 'curves': [" curves "]}")

static int count_red(void)
{
    return count_ink(&canvas->store, BT_INK_EXTREMUM, ALL_PIXELS) +
           count_ink(bt_plot_view_store(plot_view), BT_INK_EXTREMUM, ALL_PIXELS);
}

static bool is_warning(void)
{
    return gtk_widget_has_css_class(gtk_widget_get_parent(panel->verdict_title), "warning");
}

static void test_what_is_needed_or_unseen_is_calm(void)
{
    LOAD(PHONE("'radius': 9, 'smoothness': 0.5"));
    g_assert_cmpstr(verdict_title(), ==, "8 extrema that its shape needs");
    g_assert_false(is_warning());
    g_assert_cmpint(count_red(), ==, 0);
    LOAD(FOUR_CUBIC_CIRCLE);
    g_assert_cmpstr(verdict_title(), ==, "16 extrema, too small to see");
    g_assert_cmpint(count_red(), ==, 0);

    click_tip("Findings");
    g_assert_nonnull(find_text("No findings"));
    drag(middle_of(panel->findings.slider), (Spot){GTK_WIDGET(panel->findings.slider), bt_vec(-5, 10)});
    g_assert_nonnull(find_text("Nothing is quiet"));
    g_assert_nonnull(find_text("12 findings"));
    g_assert_true(is_warning());
    g_assert_cmpint(count_red(), >, 100);
    g_assert_cmpuint(shown_result()->certificate->extrema->len, ==, 16);
}

static BtBox round_place(BtVec place)
{
    return bt_box_grown(bt_box_with(bt_box_empty(), at_place(place).pixel), 22);
}

static void test_kinks_and_jumps_are_named_and_marked(void)
{
    LOAD(JUMPING);
    g_assert_cmpstr(verdict_title(), ==, "1 jump of curvature");
    g_assert_true(is_warning());
    g_assert_cmpint(count_ink(&canvas->store, BT_INK_EXTREMUM, round_place(bt_vec(100, 100))), >, 20);
    LOAD(KINKED);
    g_assert_cmpstr(verdict_title(), ==, "1 kink");
    g_assert_cmpint(count_ink(&canvas->store, BT_INK_EXTREMUM, round_place(bt_vec(100, 240))), >, 20);
    click(middle_of(find_text("Kink of 5°")));
    g_assert_true(state->settings.shows_findings);
}

static void test_one_list_leads_to_each_and_mends_it(void)
{
    LOAD(FOUR_CUBIC_CIRCLE "," JUMPING "," BUMPY "," KINKED);
    keys("shift+f plus plus plus plus");
    g_assert_cmpint(g_array_index(panel->findings.ranking, BtRanked, 0).finding.kind, ==, BT_FINDING_KINK);
    GtkWidget *row = gtk_widget_get_parent(gtk_widget_get_parent(find_text("Kink of 5°")));
    click(middle_of(row));
    g_assert_cmpint(state->index, ==, 3);
    assert_near(cabs(state->spot - bt_vec(100, 240)), 0, 1e-9);
    g_assert_true(bt_box_holds(bt_view_bounds(bt_canvas_view(canvas), 0), state->spot));

    click(middle_of(gtk_widget_get_last_child(row)));
    wait_until(g_strcmp0(state->undo_label, "Mend") == 0);
    settle();
    g_assert_cmpint(shown_result()->certificate->kinks, ==, 0);
    g_assert_null(find_text("Kink of"));
    click_text("Undo");
    g_assert_nonnull(find_text("Kink of 5°"));
    click_tip("Close the Findings");
    g_assert_nonnull(find_tip("Method"));
}

/* A gentle arch with one tight hook. */
static void test_a_spike_leaves_the_rest_readable(void)
{
    LOAD("{'points': [{'x': 0, 'y': 0}, {'x': 100, 'y': 30}, {'x': 200, 'y': 0, 'corner': true, 'round': {'radius': "
         "0.5, "
         "'smoothness': 0.5}}, {'x': 100, 'y': -30}, {'x': 20, 'y': -15}]}");
    const double gentle = bt_samples_at(state->samples, 100, BT_LEAVING).curvature;
    g_assert_cmpfloat(fabs(bt_comb_tooth(&canvas->comb, gentle)), >, 15);
    g_assert_cmpfloat(bt_comb_tooth(&canvas->comb, 2), <, 1.5 * state->settings.comb_height);
    assert_near(bt_comb_curvature(&canvas->comb, bt_comb_tooth(&canvas->comb, -2)), -2, 1e-9);
    g_assert_true(has_drawn_text(&canvas->store, "Teeth are compressed below"));
    const BtPlot *plot = bt_plot_view_plot(plot_view);
    g_assert_cmpfloat(fabs(gentle), >, 0.25 * (plot->range.top - plot->range.bottom));
    g_assert_true(has_drawn_text(bt_plot_view_store(plot_view), "R\u00a00.5"));
}

static void test_joined_curves_have_one_plot_and_verdict(void)
{
    LOAD(BONNET_AND_ROOF "," BUMPY);
    const double bonnet = bt_samples_length(state->samples);
    const double roof = bt_path_length(bt_state_answer(state, 1).good->path);
    keys("shift+j");
    g_assert_cmpint(state->selected_count, ==, 2);
    g_assert_cmpstr(verdict_title(), ==, "1 kink");
    g_assert_nonnull(find_text("2 joined curves as one."));
    assert_near(bt_plot_view_plot(plot_view)->range.right, bonnet + roof, 1e-6);
    g_assert_true(has_drawn_text(bt_plot_view_store(plot_view), "Roof"));
    move_to(on_curve(0, 0.25));
    assert_near(state->hover, bonnet / 4, 2 * pixel());
}

static void test_other_curves_show_combs_and_overlay_their_plots(void)
{
    LOAD(JUMPING "," BUMPY);
    const BtBox above =
        bt_box_with(bt_box_with(bt_box_empty(), at_place(bt_vec(0, 318)).pixel), at_place(bt_vec(210, 400)).pixel);
    const double top = bt_plot_view_plot(plot_view)->range.top;
    g_assert_cmpint(count_tinted(&canvas->store, above), ==, 0);
    click_holding("ctrl", middle_of(item_row("Bumpy")));
    g_assert_cmpuint(state->company->strands->len, ==, 2);
    g_assert_cmpint(count_tinted(&canvas->store, above), >, 100);
    g_assert_cmpfloat(bt_plot_view_plot(plot_view)->range.top, >, 2 * top);
    g_assert_cmpint(count_tinted(bt_plot_view_store(plot_view), ALL_PIXELS), >, 100);
    g_assert_true(has_drawn_text(bt_plot_view_store(plot_view), "Bumpy"));
}

static void test_sections_from_a_table_of_offsets(void)
{
    g_autoptr(GFile) file = g_file_new_for_path(scratch_file(
        "hull.csv",
        "Station (mm),0,1000,2000\nWL 100,200,420,300\nWL 300,380,600,480\nWL 600,450,680,560\nHeight Keel,40,0,20\n"));
    bt_session_open(session, file);
    click_text("Sections, from breadths and heights");
    wait_until(find_text("680 × 600 mm"));
    click_text("Open");
    wait_until(state->document->count == 3);
    settle();
    click_holding("shift", middle_of(item_row("Station 2000")));
    g_assert_cmpuint(state->company->strands->len, ==, 3);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/findings/calm", test_what_is_needed_or_unseen_is_calm);
    gui_test("/findings/kinks-and-jumps", test_kinks_and_jumps_are_named_and_marked);
    gui_test("/findings/list", test_one_list_leads_to_each_and_mends_it);
    gui_test("/findings/spike", test_a_spike_leaves_the_rest_readable);
    gui_test("/findings/joined", test_joined_curves_have_one_plot_and_verdict);
    gui_test("/findings/overlay", test_other_curves_show_combs_and_overlay_their_plots);
    gui_test("/findings/sections", test_sections_from_a_table_of_offsets);
    return g_test_run();
}
