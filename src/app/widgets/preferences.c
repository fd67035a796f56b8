#include "app/widgets/preferences.h"

#include "platform/platform.h"

/* Where the compiled schemas lie, seen from the program: in a build folder, and under any prefix. */
static const char *const NEAR_PROGRAM[] = {"../share/glib-2.0/schemas", "ui/schemas"};

static GSettingsSchemaSource *find_schemas(void)
{
    GSettingsSchemaSource *source = g_settings_schema_source_get_default();
    for (guint i = 0; i < G_N_ELEMENTS(NEAR_PROGRAM); i++) {
        g_autofree char *path = bt_beside_program(NEAR_PROGRAM[i]);
        GSettingsSchemaSource *nearer =
            path ? g_settings_schema_source_new_from_directory(path, source, TRUE, NULL) : NULL;
        source = nearer ? nearer : source;
    }
    return source;
}

GSettings *bt_preferences(const char *part)
{
    static GSettingsSchemaSource *schemas;
    static GData *parts;
    schemas = schemas ? schemas : find_schemas();
    if (!g_datalist_get_data(&parts, part)) {
        g_autofree char *id = g_strconcat(BT_APPLICATION_ID ".", part, NULL);
        g_autoptr(GSettingsSchema) schema = schemas ? g_settings_schema_source_lookup(schemas, id, TRUE) : NULL;
        if (!schema) {
            g_error("The settings schema %s is not installed", id);
        }
        g_datalist_set_data(&parts, part, g_settings_new_full(schema, NULL, NULL));
    }
    return g_datalist_get_data(&parts, part);
}
