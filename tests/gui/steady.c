/* The list of items, and a panel that holds still and says each thing one way. */
#include "gui/driver.h"

#include "app/editor/reading.h"
#include "gui/pixels.h"
#include "kinds/offset.h"
#include "model/backdrop.h"
#include "support/flawed.h"

#define LOAD(curves) load_text("{'batten': 2, 'curves': [" curves "]}")

static bool row_holds(const char *name, const char *markup)
{
    for (GtkWidget *part = gtk_widget_get_first_child(item_row(name)); part; part = gtk_widget_get_next_sibling(part)) {
        if (GTK_IS_LABEL(part) && strstr(gtk_label_get_label(GTK_LABEL(part)), markup)) {
            return true;
        }
    }
    return false;
}

static void test_the_list_of_items(void)
{
    load_text("{'batten': 2, 'groups': [{'name': 'Wheel'}], 'curves': [" KINKED ","
              "{'name': 'path1', 'group': 0, 'svg_path': 1, 'svg_paint': {'fill': '#c01020'}, 'circle': {'x': 0, 'y': "
              "0, 'radius': 9}},"
              "{'name': 'path1', 'group': 0, 'circle': {'x': 50, 'y': 0, 'radius': 9}}]}");
    g_assert_true(row_holds("path1 #1", "#c01020"));
    g_assert_true(row_holds("path1 #2", "✓"));
    g_assert_true(row_holds("Kinked", "◆"));
    click(middle_of(item_row("Wheel (2)")));
    g_assert_cmpint(state->selected_count, ==, 2);
    click(middle_of(item_row("path1 #2")));
    g_assert_true(state->index == 2 && state->selected_count == 1);
    click(in_item_row(0, "Hide"));
    click(in_item_row(1, "Lock"));
    g_assert_true(state->document->items[0]->hidden && state->document->items[1]->locked && state->index == 2);
    click_tip("Fold or Unfold");
    g_assert_null(item_row("path1 #1"));
    keys("braceleft");
    g_assert_nonnull(item_row("path1 #1"));
    double_click(middle_of(item_row("path1 #2")));
    keys("ctrl+a");
    type_text("Hub");
    keys("Return");
    g_assert_true(item_row("Hub") && item_row("path1"));
}

static int count_widgets(GtkWidget *widget)
{
    int count = 1;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child; child = gtk_widget_get_next_sibling(child)) {
        count += count_widgets(child);
    }
    return count;
}

static void test_ten_thousand_items_need_few_widgets(void)
{
    g_autoptr(GString) text = g_string_new("{'batten': 2, 'curves': [");
    for (int i = 0; i < 10000; i++) {
        g_string_append_printf(text, "%s{'points': [{'x': %d, 'y': 0}, {'x': %d, 'y': 900}]}", i ? "," : "", 9 * i,
                               9 * i);
    }
    load_text(g_string_append(text, "]}")->str);
    keys("braceleft");
    wait_until(item_row("Curve 10000"));
    click(middle_of(item_row("Curve 9999")));
    g_assert_cmpint(state->index, ==, 9998);
    g_assert_cmpint(count_widgets(GTK_WIDGET(panel)), <, 5000);
}

static double top_of(gpointer widget)
{
    graphene_rect_t bounds;
    g_assert_true(gtk_widget_compute_bounds(widget, GTK_WIDGET(panel), &bounds));
    return bounds.origin.y;
}

static void test_the_controls_hold_still(void)
{
    static const char *const METHODS[] = {"G3 spline", "Cubic spline", "Monotone", "Bézier outline", "Fair curve"};
    load_example("clicked-roof");
    const double top = top_of(panel->methods);
    for (guint i = 0; i < G_N_ELEMENTS(METHODS); i++) {
        choose("Method", METHODS[i]);
        assert_near(top_of(panel->methods), top, 0);
        GtkWidget *const offers[] = {panel->use_fair, panel->use_monotone, panel->straighten, panel->fair};
        for (guint k = 0; k < G_N_ELEMENTS(offers); k++) {
            g_assert_true(!gtk_widget_get_mapped(offers[k]) ||
                          top_of(offers[k]) + gtk_widget_get_height(offers[k]) <= top_of(panel->scroller) - 12);
        }
    }
    LOAD("{'points': [{'x': 0, 'y': 0}, {'x': 0, 'y': 0}]}");
    g_assert_cmpstr(verdict_title(), ==, "No curve");
    assert_near(top_of(panel->methods), top, 0);
}

static void test_the_plot_shrinks_and_hides(void)
{
    load_example("roof");
    GtkWidget *plot = GTK_WIDGET(plot_view);
    const int room = gtk_widget_get_height(GTK_WIDGET(canvas));
    drag(on_canvas(400, room), on_canvas(400, room + 200));
    const int least = gtk_widget_get_height(plot);
    g_assert_cmpint(least, <, 90);
    click_tip("Curvature Plot");
    g_assert_false(gtk_widget_get_mapped(plot));
    g_assert_cmpint(gtk_widget_get_height(GTK_WIDGET(canvas)), >=, room + 200);
    keys("F9");
    g_assert_cmpint(gtk_widget_get_height(plot), ==, least);
}

static bool is_ticked(const char *label)
{
    return gtk_check_button_get_active(GTK_CHECK_BUTTON(gtk_widget_get_parent(find_text(label))));
}

static void test_values_are_remembered(void)
{
    LOAD(KINKED);
    keys("ctrl+f");
    type_into("Tolerance", "0.4");
    click_text("Keep Every Node");
    click_text("Cancel");
    keys("ctrl+f");
    g_assert_cmpstr(field_text("Tolerance"), ==, "0.4");
    g_assert_true(is_ticked("Keep Every Node"));
    click_text("Cancel");
    keys("shift+o");
    type_text("2.5");
    keys("Return Escape braceleft shift+o");
    assert_near(fabs(((const BtOffset *)state->item->definition)->distance), 2.5, 0);
}

static void test_other_curves_stand_out_from_a_picture(void)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 40, 40);
    const char *path = scratch_file("dark.png", NULL);
    g_assert_cmpint(cairo_surface_write_to_png(image, path), ==, CAIRO_STATUS_SUCCESS);
    cairo_surface_destroy(image);
    LOAD(JUMPING "," BUMPY);
    g_assert_cmpint(count_ink(&canvas->store, BT_INK_GUIDE, ALL_PIXELS), ==, 0);
    const BtPicture picture = {.path = (char *)path, .origin = bt_vec(-50, 380), .pixel = 8, .opacity = 0.6};
    bt_editor_commit(editor, bt_document_with_picture(state->document, &picture), "Picture");
    wait_until(bt_state_levels(state));
    settle();
    g_assert_cmpint(count_ink(&canvas->store, BT_INK_GUIDE, ALL_PIXELS), >, 100);
}

static void test_a_tolerance_has_few_digits(void)
{
    load_text("{'batten': 2, 'units': 'px', 'curves': [" BUMPY "]}");
    keys("ctrl+f");
    type_into("Tolerance", "0.1 mm");
    g_assert_cmpstr(field_text("Tolerance"), ==, "0.37");
    click_text("Cancel");
    forget_preferences("export");
    keys("ctrl+e");
    wait_until(find_tip("Largest Distance"));
    g_assert_cmpstr(field_text("Largest Distance"), ==, "0.037");
}

static void test_a_refusal_offers_the_way_on(void)
{
    LOAD(BUMPY);
    keys("ctrl+f");
    type_into("Tolerance", "0.001");
    wait_until(find_text("Try "));
    click(middle_of(find_text("Try ")));
    wait_until(find_text("largest move"));
    click_text("Cancel");

    choose("Method", "Cubic spline");
    drag(at_marker(3), beside(at_marker(3), 0, 20));
    click_text("Use G3 spline");
    g_assert_cmpstr(state->curve->method->name, ==, "g3");

    click(on_canvas(300, 300));
    keys("m");
    click(at_point(3));
    keys("shift+s");
    g_assert_nonnull(find_text("cannot be split"));
    click(middle_of(find_text("Unfold")));
    g_assert_false(state->curve->mirror.is_on);
}

static void test_a_second_curve_is_started_by_a_button(void)
{
    LOAD(BUMPY);
    click_text("Add a Curve");
    click(on_canvas(200, 420));
    click(on_canvas(400, 430));
    g_assert_cmpint(state->document->count, ==, 2);
}

/* Without its mnemonic, its dots and its key. */
static void claim_name(GHashTable *names, const char *action, GVariant *target, const char *label)
{
    g_autoptr(GString) name = g_string_new(label);
    g_string_replace(name, "_", "", 0);
    g_string_replace(name, "…", "", 0);
    g_string_truncate(name, strstr(name->str, " (") ? (gsize)(strstr(name->str, " (") - name->str) : name->len);
    char *key = g_action_print_detailed_name(action, target);
    const char *known = g_hash_table_lookup(names, key);
    g_assert_cmpstr(known ? known : name->str, ==, name->str);
    g_hash_table_insert(names, key, g_strdup(name->str));
}

static void claim_menu(GHashTable *names, GMenuModel *menu)
{
    for (int i = 0; menu && i < g_menu_model_get_n_items(menu); i++) {
        g_autofree char *action = NULL;
        g_autofree char *label = NULL;
        g_autoptr(GVariant) target = g_menu_model_get_item_attribute_value(menu, i, "target", NULL);
        g_autoptr(GMenuModel) section = g_menu_model_get_item_link(menu, i, G_MENU_LINK_SECTION);
        g_autoptr(GMenuModel) submenu = g_menu_model_get_item_link(menu, i, G_MENU_LINK_SUBMENU);
        if (g_menu_model_get_item_attribute(menu, i, "action", "s", &action) &&
            g_menu_model_get_item_attribute(menu, i, "label", "s", &label)) {
            claim_name(names, action, target, label);
        }
        claim_menu(names, section);
        claim_menu(names, submenu);
    }
}

static void claim_widget(GHashTable *names, GtkWidget *widget)
{
    const char *action = GTK_IS_ACTIONABLE(widget) ? gtk_actionable_get_action_name(GTK_ACTIONABLE(widget)) : NULL;
    const char *label = GTK_IS_BUTTON(widget)         ? gtk_button_get_label(GTK_BUTTON(widget))
                        : GTK_IS_CHECK_BUTTON(widget) ? gtk_check_button_get_label(GTK_CHECK_BUTTON(widget))
                        : ADW_IS_SPLIT_BUTTON(widget) ? adw_split_button_get_label(ADW_SPLIT_BUTTON(widget))
                                                      : NULL;
    label = label ? label : gtk_widget_get_tooltip_text(widget);
    if (action && label && g_str_has_prefix(action, "win.")) {
        claim_name(names, action, gtk_actionable_get_action_target_value(GTK_ACTIONABLE(widget)), label);
    }
    claim_menu(names, GTK_IS_MENU_BUTTON(widget) ? gtk_menu_button_get_menu_model(GTK_MENU_BUTTON(widget)) : NULL);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child; child = gtk_widget_get_next_sibling(child)) {
        claim_widget(names, child);
    }
}

static void test_each_command_has_one_name(void)
{
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    LOAD(PHONE("'radius': 9") "," BUMPY);
    keys("braceright ctrl+t t");
    claim_menu(names, canvas->menu_model);
    claim_widget(names, GTK_WIDGET(window));
    g_assert_cmpuint(g_hash_table_size(names), >, 60);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/steady/items", test_the_list_of_items);
    gui_test("/steady/many-items", test_ten_thousand_items_need_few_widgets);
    gui_test("/steady/controls", test_the_controls_hold_still);
    gui_test("/steady/plot", test_the_plot_shrinks_and_hides);
    gui_test("/steady/values", test_values_are_remembered);
    gui_test("/steady/picture", test_other_curves_stand_out_from_a_picture);
    gui_test("/steady/tolerance", test_a_tolerance_has_few_digits);
    gui_test("/steady/refusals", test_a_refusal_offers_the_way_on);
    gui_test("/steady/second-curve", test_a_second_curve_is_started_by_a_button);
    gui_test("/steady/names", test_each_command_has_one_name);
    return g_test_run();
}
