/* The window with an item that is no curve through points. */
#include "gui/driver.h"

#include "kinds/drawing.h"

static BtBox wheel_bounds(void)
{
    return bt_result_bounds(bt_state_answer(state, 0).good);
}

static void test_it_is_selected_moved_and_deleted(void)
{
    load_text(WHEEL);
    click(on_curve(1, 0.7));
    g_assert_cmpint(state->index, ==, 1);
    click(on_curve(0, 0.8));
    g_assert_true(state->index == 0 && !state->curve);
    assert_contains(verdict_title(), "onstant");
    keys("t");
    drag_holding("shift", on_curve(0, 0.85), beside(on_curve(0, 0.85), 0, -30));
    assert_near(wheel_bounds().top, 20 + 30 * pixel(), 1.5 * pixel());
    assert_near(cimag(bt_state_answer(state, 1).curve->points[0].position), wheel_bounds().top, 1e-6);
    type_into("Width", "80");
    assert_near(wheel_bounds().top - wheel_bounds().bottom, 80, 1e-3);
    const BtVec start = bt_state_answer(state, 1).curve->points[0].position;
    gtk_widget_grab_focus(GTK_WIDGET(canvas));
    keys("shift+Delete");
    g_assert_true(state->document->count == 1 && position_of(0) == start);
    keys("ctrl+z");
    g_assert_cmpstr(state->document->items[0]->kind->name, ==, "circle");
}

/* A command that needs a curve through points is off; one that is on must cope. */
static void test_no_key_takes_it_for_a_curve(void)
{
    const char *const presses[] = {"Tab Up Delete",
                                   "bracketright Up",
                                   "a",
                                   "c",
                                   "i",
                                   "j",
                                   "l",
                                   "m",
                                   "o",
                                   "r",
                                   "b",
                                   "h",
                                   "k",
                                   "shift+s",
                                   "shift+h",
                                   "shift+v",
                                   "ctrl+a Up",
                                   "ctrl+d",
                                   "ctrl+c ctrl+v",
                                   "ctrl+l",
                                   "ctrl+e",
                                   "ctrl+m"};
    for (guint i = 0; i < G_N_ELEMENTS(presses); i++) {
        load_text(WHEEL);
        keys(presses[i]);
        dismiss_dialogs();
        keys("Escape Escape");
        move_to(on_canvas(200, 200));
        bt_context_settle(&session->context);
        while (state->undo_label) {
            bt_editor_undo(editor);
        }
        settle();
        assert_near(wheel_bounds().top, 20, 1e-6);
    }
    const char *const tools[] = {"p", "v", "t"};
    for (guint i = 0; i < G_N_ELEMENTS(tools); i++) {
        load_text(WHEEL);
        keys(tools[i]);
        double_click(on_curve(0, 0.8));
        drag(middle_of(plot_view), beside(middle_of(plot_view), 10, 30));
        drag(on_canvas(15, 15), on_canvas(500, 400));
        g_assert_cmpstr(state->document->items[0]->kind->name, ==, "circle");
    }
}

static void test_every_command_that_is_on_copes(void)
{
    g_auto(GStrv) names = g_action_group_list_actions(G_ACTION_GROUP(window));
    int tried = 0;
    for (char **name = names; *name; name++) {
        const bool leaves =
            g_regex_match_simple("open|save|import|picture|close|quit|new|help|export|print", *name, 0, 0);
        if (!leaves && !g_action_group_get_action_parameter_type(G_ACTION_GROUP(window), *name)) {
            load_text(WHEEL);
            if (g_action_group_get_action_enabled(G_ACTION_GROUP(window), *name)) {
                g_test_message("%s", *name);
                g_action_group_activate_action(G_ACTION_GROUP(window), *name, NULL);
                settle();
                dismiss_dialogs();
                bt_context_settle(&session->context);
                tried++;
            }
        }
    }
    g_assert_cmpint(tried, >=, 15);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/kinds/moved", test_it_is_selected_moved_and_deleted);
    gui_test("/kinds/keys", test_no_key_takes_it_for_a_curve);
    gui_test("/kinds/commands", test_every_command_that_is_on_copes);
    return g_test_run();
}
