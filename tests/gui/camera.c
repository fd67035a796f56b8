#include "gui/camera.h"

const char *picture_folder;

void photograph(gpointer widget, const char *name)
{
    settle();
    if (!picture_folder) {
        return;
    }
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
    g_autofree char *path = g_strdup_printf("%s/%s.png", picture_folder, name);
    g_assert_true(gdk_texture_save_to_png(texture, path));
}

void photograph_window(const char *name)
{
    photograph(adw_application_window_get_content(ADW_APPLICATION_WINDOW(window)), name);
}

void park_pointer(void)
{
    move_to(on_canvas(10, 10));
}

void set_dark(bool is_dark)
{
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       is_dark ? ADW_COLOR_SCHEME_FORCE_DARK : ADW_COLOR_SCHEME_DEFAULT);
}

void camera_init(int *argc, char ***argv)
{
    gui_init(argc, argv);
    picture_folder = *argc > 1 ? (*argv)[1] : NULL;
}
