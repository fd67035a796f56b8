#include "io/font/compiled.h"

#include <hb-ot.h>

enum {
    MOST_NAME_BYTES = 128,
    MOST_TEXT_BYTES = 1 << 14,
};

struct BtCompiledFont {
    hb_face_t *face;
    hb_font_t *font;
    hb_draw_funcs_t *pen;
    hb_buffer_t *pair;
    GPtrArray *names;
};

static void add_point(GPtrArray *contours, float x, float y, BtGlifType type)
{
    g_array_append_val((GArray *)contours->pdata[contours->len - 1],
                       ((BtGlifPoint){.place = bt_vec(x, y), .type = type}));
}

static void move_to(hb_draw_funcs_t *pen, void *contours, hb_draw_state_t *state, float x, float y, void *unused)
{
    g_ptr_array_add(contours, g_array_new(FALSE, FALSE, sizeof(BtGlifPoint)));
    add_point(contours, x, y, BT_GLIF_LINE);
}

static void line_to(hb_draw_funcs_t *pen, void *contours, hb_draw_state_t *state, float x, float y, void *unused)
{
    add_point(contours, x, y, BT_GLIF_LINE);
}

/* HarfBuzz spells out the points that TrueType implies. */
static void quadratic_to(hb_draw_funcs_t *pen, void *data, hb_draw_state_t *state, float x1, float y1, float x, float y,
                         void *unused)
{
    GPtrArray *contours = data;
    GArray *points = contours->pdata[contours->len - 1];
    const BtGlifPoint *last = &g_array_index(points, BtGlifPoint, points->len - 1);
    if (last->type == BT_GLIF_QCURVE && last->place == (last[-1].place + bt_vec(x1, y1)) / 2) {
        g_array_set_size(points, points->len - 1);
    }
    add_point(contours, x1, y1, BT_GLIF_OFF);
    add_point(contours, x, y, BT_GLIF_QCURVE);
}

static void cubic_to(hb_draw_funcs_t *pen, void *contours, hb_draw_state_t *state, float x1, float y1, float x2,
                     float y2, float x, float y, void *unused)
{
    add_point(contours, x1, y1, BT_GLIF_OFF);
    add_point(contours, x2, y2, BT_GLIF_OFF);
    add_point(contours, x, y, BT_GLIF_CURVE);
}

/* The last point repeats the first. */
static void close_path(hb_draw_funcs_t *pen, void *data, hb_draw_state_t *state, void *unused)
{
    const GPtrArray *contours = data;
    GArray *points = contours->pdata[contours->len - 1];
    BtGlifPoint *first = &g_array_index(points, BtGlifPoint, 0);
    if (points->len > 1 && first[points->len - 1].place == first->place) {
        first->type = first[points->len - 1].type;
        g_array_set_size(points, points->len - 1);
    }
    bt_glif_find_smooth(points);
}

static GPtrArray *names_of(hb_font_t *font, guint count)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < count; i++) {
        char own[MOST_NAME_BYTES] = "";
        bool is_sound = hb_font_get_glyph_name(font, i, own, sizeof own) && *own;
        for (const char *at = own; *at; at++) {
            is_sound &= g_ascii_isgraph(*at);
        }
        char *name = is_sound ? g_strdup(own) : i == 0 ? g_strdup(".notdef") : g_strdup_printf("glyph%05u", i);
        while (g_hash_table_contains(taken, name)) {
            g_autofree char *repeated = name;
            name = g_strdup_printf("%s.%u", repeated, i);
        }
        g_hash_table_add(taken, name);
        g_ptr_array_add(names, name);
    }
    return names;
}

BtCompiledFont *bt_compiled_font_new(GBytes *contents)
{
    hb_blob_t *blob = hb_blob_create(g_bytes_get_data(contents, NULL), (guint)g_bytes_get_size(contents),
                                     HB_MEMORY_MODE_READONLY, g_bytes_ref(contents), (hb_destroy_func_t)g_bytes_unref);
    g_autoptr(BtCompiledFont) font = g_new(BtCompiledFont, 1);
    font->face = hb_face_create(blob, 0);
    hb_blob_destroy(blob);
    font->font = hb_font_create(font->face);
    font->pair = hb_buffer_create();
    font->pen = hb_draw_funcs_create();
    hb_draw_funcs_set_move_to_func(font->pen, move_to, NULL, NULL);
    hb_draw_funcs_set_line_to_func(font->pen, line_to, NULL, NULL);
    hb_draw_funcs_set_quadratic_to_func(font->pen, quadratic_to, NULL, NULL);
    hb_draw_funcs_set_cubic_to_func(font->pen, cubic_to, NULL, NULL);
    hb_draw_funcs_set_close_path_func(font->pen, close_path, NULL, NULL);
    font->names = names_of(font->font, hb_face_get_glyph_count(font->face));
    return font->names->len > 0 ? g_steal_pointer(&font) : NULL;
}

void bt_compiled_font_free(BtCompiledFont *font)
{
    g_ptr_array_unref(font->names);
    hb_draw_funcs_destroy(font->pen);
    hb_buffer_destroy(font->pair);
    hb_font_destroy(font->font);
    hb_face_destroy(font->face);
    g_free(font);
}

const GPtrArray *bt_compiled_font_names(const BtCompiledFont *font)
{
    return font->names;
}

static double metric_of(const BtCompiledFont *font, hb_ot_metrics_tag_t tag)
{
    hb_position_t value = 0;
    return hb_ot_metrics_get_position(font->font, tag, &value) && value != 0 ? (double)value : NAN;
}

BtFontMetrics bt_compiled_font_metrics(const BtCompiledFont *font)
{
    return (BtFontMetrics){hb_face_get_upem(font->face), metric_of(font, HB_OT_METRICS_TAG_HORIZONTAL_ASCENDER),
                           metric_of(font, HB_OT_METRICS_TAG_HORIZONTAL_DESCENDER),
                           metric_of(font, HB_OT_METRICS_TAG_X_HEIGHT), metric_of(font, HB_OT_METRICS_TAG_CAP_HEIGHT)};
}

double bt_compiled_font_advance(const BtCompiledFont *font, guint glyph)
{
    return hb_font_get_glyph_h_advance(font->font, glyph);
}

GPtrArray *bt_compiled_font_contours(const BtCompiledFont *font, guint glyph)
{
    GPtrArray *contours = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
#if HB_VERSION_ATLEAST(7, 0, 0)
    hb_font_draw_glyph(font->font, glyph, font->pen, contours);
#else
    hb_font_get_glyph_shape(font->font, glyph, font->pen, contours);
#endif
    return contours;
}

GPtrArray *bt_compiled_font_characters(const BtCompiledFont *font)
{
    GPtrArray *lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint i = 0; i < font->names->len; i++) {
        g_ptr_array_add(lists, g_array_new(FALSE, FALSE, sizeof(gunichar)));
    }
    hb_set_t *all = hb_set_create();
    hb_face_collect_unicodes(font->face, all);
    for (hb_codepoint_t character = HB_SET_VALUE_INVALID, glyph = 0; hb_set_next(all, &character);) {
        if (hb_font_get_nominal_glyph(font->font, character, &glyph) && glyph < lists->len) {
            g_array_append_val((GArray *)lists->pdata[glyph], character);
        }
    }
    hb_set_destroy(all);
    return lists;
}

int bt_compiled_font_kerning(const BtCompiledFont *font, gunichar first, gunichar second)
{
    static const hb_feature_t NO_LIGATURES = {HB_TAG('l', 'i', 'g', 'a'), 0, HB_FEATURE_GLOBAL_START,
                                              HB_FEATURE_GLOBAL_END};
    hb_buffer_clear_contents(font->pair);
    hb_buffer_add_codepoints(font->pair, (hb_codepoint_t[]){first, second}, 2, 0, 2);
    hb_buffer_set_direction(font->pair, HB_DIRECTION_LTR);
    hb_buffer_set_script(font->pair, HB_SCRIPT_LATIN);
    hb_shape(font->font, font->pair, &NO_LIGATURES, 1);
    const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(font->pair, NULL);
    const hb_glyph_position_t *places = hb_buffer_get_glyph_positions(font->pair, NULL);
    return hb_buffer_get_length(font->pair) == 2
               ? places[0].x_advance + places[1].x_offset - hb_font_get_glyph_h_advance(font->font, glyphs[0].codepoint)
               : 0;
}

char *bt_compiled_font_text(const BtCompiledFont *font, guint id)
{
    g_autofree char *text = g_malloc(MOST_TEXT_BYTES);
    guint size = MOST_TEXT_BYTES;
    return hb_ot_name_get_utf8(font->face, id, HB_LANGUAGE_INVALID, &size, text) > 0 ? g_utf8_make_valid(text, size)
                                                                                     : NULL;
}
