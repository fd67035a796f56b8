#include "app/window/examples.h"

#include <glib/gi18n-lib.h>

const BtExample bt_examples[] = {
    {"clicked-roof", N_("Roof from Ten Clicks"), 0},
    {"roof", N_("Roof Line"), 0},
    {"sheer", N_("Boat's Sheer"), 0},
    {"letter", N_("Letter"), 0},
    {"cam", N_("Cam"), 0},
    {"railway-bend", N_("Railway Bend"), 0},
    {"ten-point-spiral", N_("Spiral Through Ten Points"), 1},
    {"shimizu-figure-11", N_("Shimizu's Figure 11"), 1},
    {"shimizu-elements", N_("Shimizu's Elements"), 1},
    {"log-aesthetic", N_("Log-aesthetic Curves"), 1},
    {"fillets", N_("Kuragano's Three Fillets"), 1},
    {"wobbly-roof", N_("Roof with a Wobbly Radius"), 1},
    {"kuragano-radius", N_("Kuragano's Linear Radius"), 1},
    {"involute-cam", N_("Involute Cam"), 1},
    {"elastic-figure", N_("Pseudo-elastic Ring"), 1},
    {"inoue-tables", N_("Inoue's Tables 1 and 2"), 1},
    {"kuroda-equations", N_("Conditions as Equations"), 2},
    {"kuroda-figure-2", N_("Kuroda's Figure 2"), 2},
    {"kuroda-figure-3", N_("Kuroda's Figure 3"), 2},
    {"kuroda-figure-4", N_("Kuroda's Figure 4"), 2},
    {"kuroda-figure-5", N_("Kuroda's Figure 5"), 2},
    {0},
};

const BtExample *bt_example_find(const char *name)
{
    const BtExample *example = bt_examples;
    while (example->name && !g_str_equal(example->name, name)) {
        example++;
    }
    return example->name ? example : NULL;
}

/* build-aux/catalogues collects these names from the examples' files. */
static void translate_names(BtDocument *document)
{
    for (int i = 0; i < document->count; i++) {
        BtItem *item = document->items[i];
        bt_item_name(item,
                     item->name ? g_strdup(g_dpgettext2(GETTEXT_PACKAGE, "curve in an example", item->name)) : NULL);
    }
}

BtDocument *bt_example_load(const BtExample *example)
{
    g_autofree char *path = g_strdup_printf(BT_RESOURCES "/examples/%s.batten", example->name);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) contents = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, &error);
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    BtDocument *document = contents ? bt_format_batten.read(contents, &reading, &error) : NULL;
    if (!document) {
        g_error("the built-in example %s is faulty: %s", example->name, error->message);
    }
    translate_names(document);
    return document;
}

void bt_example_open(BtSession *session, const char *name)
{
    const BtExample *example = bt_example_find(name);
    g_autoptr(BtDocument) document = bt_example_load(example);
    bt_session_replace(session, document, &(BtOrigin){.name = _(example->title)});
}
