/* Fonts for tests. */
#pragma once

#include "support/files.h"

#define PLIST(body) "<?xml version='1.0' encoding='UTF-8'?>\n<plist version='1.0'><dict>" body "</dict></plist>\n"

/* The "o" has a kink at the top. */
static const char *const SAMPLE_UFO[][2] = {
    {"metainfo.plist", PLIST("<key>formatVersion</key><integer>3</integer>")},
    {"fontinfo.plist", PLIST("<key>unitsPerEm</key><integer>1000</integer><key>xHeight</key><integer>500</integer>")},
    {"features.fea", "feature kern { pos l o -10; } kern;\n"},
    {"glyphs/contents.plist", PLIST("<key>l</key><string>l.glif</string><key>o</key><string>o.glif</string>"
                                    "<key>ll</key><string>ll.glif</string>")},
    {"glyphs/l.glif", ("<glyph name='l' format='2'><advance width='200'/><outline><contour>"
                       "<point x='60' y='0' type='line'/><point x='140' y='0' type='line'/>"
                       "<point x='140' y='700' type='line'/><point x='60' y='700' type='line'/>"
                       "</contour></outline></glyph>\n")},
    {"glyphs/ll.glif", ("<glyph name='ll' format='2'><advance width='400'/><outline><component base='l'/>"
                        "<component base='l' xOffset='200'/></outline></glyph>\n")},
    {"glyphs/o.glif", ("<glyph name='o' format='2'>\n<advance width='600'/><unicode hex='006F'/>\n"
                       "<anchor name='top' x='300' y='540'/>\n<outline><contour>\n"
                       "<point x='300' y='-12' type='curve' smooth='yes'/><point x='448' y='-12'/>"
                       "<point x='550' y='100'/><point x='550' y='250' type='curve' smooth='yes'/>"
                       "<point x='550' y='400'/><point x='448' y='516'/><point x='300' y='512' type='curve'/>"
                       "<point x='152' y='512'/><point x='50' y='400'/>"
                       "<point x='50' y='250' type='curve' smooth='yes'/><point x='50' y='100'/>"
                       "<point x='152' y='-12'/>\n</contour></outline></glyph>\n")},
};

/* Writes it as a scratch folder of that name. */
static inline const char *sample_ufo(const char *name)
{
    const char *folder = scratch_file(name, NULL);
    g_autofree char *glyphs = g_build_filename(folder, "glyphs", NULL);
    g_assert_cmpint(g_mkdir_with_parents(glyphs, 0700), ==, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(SAMPLE_UFO); i++) {
        g_autofree char *file = g_build_filename(name, SAMPLE_UFO[i][0], NULL);
        scratch_file(file, SAMPLE_UFO[i][1]);
    }
    return folder;
}

/* The file of the window's font, or NULL. */
static inline char *installed_font(void)
{
    g_autofree char *path = NULL;
    g_spawn_command_line_sync("fc-match -f %{file} Cantarell", &path, NULL, NULL, NULL);
    return path && (g_str_has_suffix(path, ".otf") || g_str_has_suffix(path, ".ttf")) ? g_steal_pointer(&path) : NULL;
}
