/* Random clicks, drags and keys on the real window. GTK's criticals are fatal. Run it with -m slow for a longer walk,
 * and with BT_WALK_SEED for another. */
#include "gui/driver.h"

#include "app/canvas/private.h"
#include "app/commands/artwork.h"
#include "support/fonts.h"

/* All but those that leave the document. */
static const char KEYS[] =
    "v v p d t x n i c e u b s l a o r f h h k m j g w y shift+r shift+c shift+e shift+a shift+o shift+w shift+t "
    "shift+p shift+s shift+h shift+v shift+f shift+g shift+j shift+m shift+x bracketright bracketright bracketleft "
    "braceright Up Left shift+Down alt+Right Delete shift+Delete Return Escape Escape Tab space plus minus period "
    "comma "
    "numbersign F2 F9 Menu ctrl+a ctrl+z ctrl+z ctrl+y ctrl+d ctrl+c ctrl+x ctrl+v ctrl+b ctrl+f ctrl+l ctrl+k ctrl+e "
    "ctrl+t ctrl+h ctrl+g ctrl+j ctrl+u ctrl+shift+h ctrl+shift+f ctrl+shift+d ctrl+shift+i ctrl+shift+j ctrl+shift+g "
    "ctrl+shift+p";
static const char *const TEXTS[] = {"0",    "12.5",     "-3",    "1e9",   "2in+3",
                                    "1e-9", "straight", "A = 7", "A / 2", "slope(1) = 0"};

static GRand *dice;

static int below(int bound)
{
    return g_rand_int_range(dice, 0, bound);
}

static Spot anywhere_in(gpointer widget)
{
    return (Spot){widget, bt_vec(below(gtk_widget_get_width(widget)), below(gtk_widget_get_height(widget)))};
}

static Spot some_spot(void)
{
    const int index = !state->curve || below(2) ? state->index : below(state->document->count);
    const BtCurve *curve = bt_state_answer(state, index).curve;
    const BtSamples *samples = bt_samples_of(bt_state_answer(state, index).good);
    g_autoptr(GArray) handles = bt_canvas_handles(canvas);
    const int kind = below(8);
    Spot spot = anywhere_in(canvas);
    if (kind < 2 && curve && curve->count > 0) {
        spot = at_place(curve->points[below(curve->count)].position);
    } else if (kind == 2 && samples) {
        spot = at_place(samples->at[below(samples->count)].position);
    } else if (kind == 3 && handles->len > 0) {
        spot.pixel = g_array_index(handles, BtHandle, below((int)handles->len)).position;
    } else if (kind >= 5) {
        return anywhere_in(kind == 5 && gtk_widget_get_mapped(GTK_WIDGET(plot_view)) ? (gpointer)plot_view
                                                                                     : (gpointer)panel);
    }
    const BtVec size = bt_canvas_view(canvas)->size;
    return on_canvas(CLAMP(creal(spot.pixel), 0, creal(size) - 1), CLAMP(cimag(spot.pixel), 0, cimag(size) - 1));
}

static void press_some_key(void)
{
    g_auto(GStrv) all = g_strsplit(KEYS, " ", 0);
    const char *key = all[below((int)g_strv_length(all))];
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    if (!focus || !gtk_widget_get_ancestor(focus, ADW_TYPE_HEADER_BAR)) {
        g_test_message("key %s", key);
        keys(key);
    } else {
        gtk_widget_grab_focus(GTK_WIDGET(canvas));
    }
}

/* A key may come in the midst of it. */
static void drag_somewhere(void)
{
    const Spot from = some_spot();
    const int button = below(8) ? 1 : 2;
    g_test_message("drag from %s %g, %g", G_OBJECT_TYPE_NAME(from.widget), creal(from.pixel), cimag(from.pixel));
    press_at(from, button);
    for (int leg = 0; leg < 2; leg++) {
        if (below(4) == 0) {
            press_some_key();
        }
        move_to(beside(from, below(81) - 40, below(81) - 40));
    }
    release(button);
}

static void take_step(void)
{
    const int kind = below(10);
    if (kind < 4) {
        press_some_key();
    } else if (kind < 6) {
        drag_somewhere();
    } else if (GTK_IS_TEXT(gtk_window_get_focus(GTK_WINDOW(window)))) {
        keys("ctrl+a");
        type_text(TEXTS[below(G_N_ELEMENTS(TEXTS))]);
        keys("Return");
    } else {
        const Spot spot = some_spot();
        g_test_message("click %s %g, %g", G_OBJECT_TYPE_NAME(spot.widget), creal(spot.pixel), cimag(spot.pixel));
        if (below(5) == 0) {
            double_click(spot);
        } else {
            click_button(spot, below(8) ? 1 : 3 + below(3));
        }
    }
}

static void walk(void)
{
    g_autofree char *original = document_text(state->document);
    for (int step = 0; step < (g_test_slow() ? 400 : 25); step++) {
        take_step();
        dismiss_dialogs();
        assert_reopens(state->document);
    }
    bt_context_settle(&session->context);
    while (state->undo_label) {
        bt_editor_undo(editor);
    }
    settle();
    g_autofree char *restored = document_text(state->document);
    g_assert_cmpstr(restored, ==, original);
}

static void walk_example(const char *name)
{
    load_example(name);
    walk();
}

static void test_linked_curves(void)
{
    walk_example("fillets");
}

static void test_outline_with_corners(void)
{
    walk_example("letter");
}

static void test_target(void)
{
    walk_example("wobbly-roof");
}

static void test_fair_curve_with_findings(void)
{
    load_example("clicked-roof");
    keys("shift+f");
    walk();
}

static void test_papers(void)
{
    static const char *const EXAMPLES[] = {"shimizu-elements", "kuroda-equations", "kuragano-radius"};
    walk_example(EXAMPLES[below(G_N_ELEMENTS(EXAMPLES))]);
}

/* Two figures that overlap, one with an offset and the other with a stroke. */
static void test_shapes(void)
{
    load_text("{'batten': 2, 'curves': [{'rectangle': {'width': 80, 'height': 50, 'round': {'radius': 9}}},"
              " {'circle': {'x': 45, 'radius': 30}}, {'offset': {'curve': 0, 'distance': 4}},"
              " {'stroke': {'curve': 1, 'width': 6}}]}");
    walk();
}

static void test_font(void)
{
    g_autoptr(GFile) file = g_file_new_for_path(sample_ufo("walk.ufo"));
    bt_session_open(session, file);
    wait_until(has_dialog());
    dismiss_dialogs();
    g_assert_true(bt_has_glyph(state));
    walk();
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    const char *seed = g_getenv("BT_WALK_SEED");
    dice = g_rand_new_with_seed(seed ? g_ascii_strtoull(seed, NULL, 10) : 1);
    gui_test("/walk/fillets", test_linked_curves);
    gui_test("/walk/letter", test_outline_with_corners);
    gui_test("/walk/target", test_target);
    gui_test("/walk/fair", test_fair_curve_with_findings);
    gui_test("/walk/papers", test_papers);
    gui_test("/walk/shapes", test_shapes);
    gui_test("/walk/font", test_font);
    return g_test_run();
}
