/* Makes the manual's screenshots by doing each job in the real window. Usage: gui_pictures FOLDER */
#include "gui/driver.h"

static const char *folder;

static void photograph(gpointer widget, const char *name)
{
    settle();
    g_autoptr(GdkPaintable) paintable = gtk_widget_paintable_new(widget);
    GtkSnapshot *snapshot = gtk_snapshot_new();
    const graphene_rect_t area =
        GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget), (float)gtk_widget_get_height(widget));
    GdkRGBA background;
    gdk_rgba_parse(&background, adw_style_manager_get_dark(adw_style_manager_get_default()) ? "#242424" : "#fafafa");
    gtk_snapshot_append_color(snapshot, &background, &area);
    gdk_paintable_snapshot(paintable, snapshot, area.size.width, area.size.height);
    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);
    g_autoptr(GdkTexture) texture =
        gsk_renderer_render_texture(gtk_native_get_renderer(GTK_NATIVE(window)), node, &area);
    g_autofree char *path = g_strdup_printf("%s/%s.png", folder, name);
    g_assert_true(gdk_texture_save_to_png(texture, path));
}

static void photograph_window(const char *name)
{
    photograph(adw_application_window_get_content(ADW_APPLICATION_WINDOW(window)), name);
}

static void picture_editor(void)
{
    load_example("roof");
    click(at_point(1));
    const Spot tip = at_handle(1, BT_LEAVING, BT_PIN_CURVATURE);
    press_at(tip, 1);
    move_to(beside(tip, -2, -7));
    photograph_window("editor");
    release(1);
}

static void picture_letter(void)
{
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(), ADW_COLOR_SCHEME_FORCE_DARK);
    load_example("letter");
    click(at_point(6));
    move_to(on_canvas(60, 300));
    photograph_window("letter");
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(), ADW_COLOR_SCHEME_DEFAULT);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    g_assert_cmpint(argc, ==, 2);
    folder = argv[1];
    gui_test("/pictures/editor", picture_editor);
    gui_test("/pictures/letter", picture_letter);
    return g_test_run();
}
