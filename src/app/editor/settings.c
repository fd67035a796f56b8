#include "app/editor/settings.h"

#include "app/widgets/preferences.h"

const BtSwitch bt_switches[] = {
    {"comb", offsetof(BtSettings, shows_comb)},
    {"radius-comb", offsetof(BtSettings, comb_shows_radius)},
    {"evolute", offsetof(BtSettings, shows_evolute)},
    {"polygon", offsetof(BtSettings, shows_polygon)},
    {"over-angle", offsetof(BtSettings, plots_over_angle)},
    {"table", offsetof(BtSettings, shows_table)},
    {"show-plot", offsetof(BtSettings, shows_plot)},
    {"findings", offsetof(BtSettings, shows_findings)},
    {"eighths", offsetof(BtSettings, shows_eighths)},
    {"snap-grid", offsetof(BtSettings, snaps_to_grid)},
    {"snap-points", offsetof(BtSettings, snaps_to_points)},
    {"snap-curves", offsetof(BtSettings, snaps_to_curves)},
    {"snap-guides", offsetof(BtSettings, snaps_to_guides)},
    {"snap-edges", offsetof(BtSettings, snaps_to_edges)},
    {0},
};

/* The squeeze and the coordinates are not kept. They suit one drawing, and would mislead in the next. */

void bt_settings_recall(BtSettings *settings)
{
    GSettings *kept = bt_preferences("window");
    for (const BtSwitch *which = bt_switches; which->name; which++) {
        *bt_switch_in(settings, which) = g_settings_get_boolean(kept, which->name);
    }
    g_autofree char *plot = g_settings_get_string(kept, "plot");
    settings->plot = bt_plot_kind_find(plot) ? bt_plot_kind_find(plot) : bt_plot_kinds;
    settings->keeps_monotone = g_settings_get_boolean(kept, "keep-monotone");
    settings->types_curvature = g_settings_get_boolean(kept, "type-curvature");
    settings->threshold = g_settings_get_double(kept, "threshold");
    settings->comb_height = g_settings_get_double(kept, "comb-height");
    settings->comb_spacing = g_settings_get_double(kept, "comb-spacing");
}

void bt_settings_remember(BtSettings settings)
{
    GSettings *kept = bt_preferences("window");
    for (const BtSwitch *which = bt_switches; which->name; which++) {
        g_settings_set_boolean(kept, which->name, *bt_switch_in(&settings, which));
    }
    g_settings_set_string(kept, "plot", settings.plot->name);
    g_settings_set_boolean(kept, "keep-monotone", settings.keeps_monotone);
    g_settings_set_boolean(kept, "type-curvature", settings.types_curvature);
    g_settings_set_double(kept, "threshold", settings.threshold);
    g_settings_set_double(kept, "comb-height", settings.comb_height);
    g_settings_set_double(kept, "comb-spacing", settings.comb_spacing);
}
