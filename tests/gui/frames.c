/* What each frame shows: the handle under the pointer however slow the solver is. */
#include "gui/driver.h"

#include "edit/drawings.h"
#include "gui/held-method.h"
#include "gui/pixels.h"

/* settle() waits for the solver, unless it has this to look at. */
static const BtState SETTLED = {.is_settled = true};

static void load_held_roof(void)
{
    g_autoptr(BtDocument) document =
        DOCUMENT(with_held_method(CURVE("g3", false, {0, 0}, {30, 22}, {80, 40}, {160, 50}, {400, 55})));
    bt_editor_load(editor, document);
    settle();
}

static void move_unsolved(Spot spot)
{
    const BtState *real = state;
    state = &SETTLED;
    move_to(spot);
    state = real;
}

static bool shows_handle_at(Spot spot)
{
    return count_ink(&canvas->store, BT_INK_SELECTED, bt_box_grown(bt_box_with(bt_box_empty(), spot.pixel), 4)) > 40;
}

/* Returns where the pointer has come to. */
static Spot drag_past_held_solver(void)
{
    const BtResult *before = shown_result();
    Spot spot = at_point(2);
    press_at(spot, 1);
    hold_solves(true);
    for (int step = 0; step < 4; step++) {
        spot = beside(spot, 0, -20);
        g_assert_false(shows_handle_at(spot));
        move_unsolved(spot);
        wait_until(held_solves() > 0 && shows_handle_at(spot));
        g_assert_true(state->answer.good == before && !state->is_settled);
    }
    hold_solves(false);
    settle();
    return spot;
}

static void test_a_held_solver_does_not_hold_the_handle(void)
{
    load_held_roof();
    const Spot end = drag_past_held_solver();
    assert_near(cabs(shown_result()->interpolant.points[2].position - place_of(end)), 0, pixel());
    release(1);
}

static void test_nor_do_the_trials_of_keep_monotone(void)
{
    load_held_roof();
    const guint extrema = shown_result()->certificate->extrema->len;
    click_text("Keep Monotone");
    const Spot end = drag_past_held_solver();
    wait_until(!shows_handle_at(end) && shows_handle_at(at_point(2)));
    release(1);
    g_assert_cmpuint(shown_result()->certificate->extrema->len, <=, extrema);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/frames/held-solver", test_a_held_solver_does_not_hold_the_handle);
    gui_test("/frames/held-trials", test_nor_do_the_trials_of_keep_monotone);
    return g_test_run();
}
