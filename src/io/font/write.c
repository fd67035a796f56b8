/* Writes a document's glyphs into the font that it keeps. */
#include "io/font/ufo.h"

#include "geom/splice.h"
#include "io/font/decompile.h"
#include "io/xml/tags.h"

#include <glib/gi18n-lib.h>

static const double LEAST_GRID = 1000; /* steps to a unit; fewer would leave a kink at a short handle */

/* One contour of a GLIF file. */
typedef struct {
    const BtXmlElement *element;
    GArray *points;
    BtSolution *solution;
    bool is_taken;
} Original;

static void original_clear(gpointer data)
{
    Original *original = data;
    g_array_unref(original->points);
    bt_solution_free(original->solution);
}

/* Those that draw something, in the document's unit. */
static GArray *originals_of(const BtXmlElement *outline, const BtDocument *document)
{
    GArray *originals = g_array_new(FALSE, FALSE, sizeof(Original));
    g_array_set_clear_func(originals, original_clear);
    for (const BtXmlElement *child = outline->child; child; child = child->next) {
        g_auto(BtReading) reading = {0};
        g_autoptr(BtDocument) drawn = bt_document_new(document->unit);
        BtReader reader = {.reading = &reading, .document = drawn};
        g_auto(BtOutline) pen = bt_outline_start(&reader);
        g_autoptr(GArray) points = bt_glif_points(&reader, child);
        bt_glif_draw(&pen, points);
        bt_outline_finish(&pen, bt_scaling(0, bt_font_unit(document), bt_font_unit(document)));
        g_clear_error(&reader.error);
        if (drawn->count > 0) {
            g_array_append_val(originals, ((Original){child, g_steal_pointer(&points),
                                                      bt_solve(bt_document_curve(drawn, 0), NULL), false}));
        }
    }
    return originals;
}

/* With NULL, the first that is left. */
static Original *take_original(GArray *originals, const BtPath *path)
{
    for (Original *original = (Original *)originals->data; original < (Original *)originals->data + originals->len;
         original++) {
        if (!original->is_taken &&
            (!path || (original->solution->path && bt_paths_agree(path, original->solution->path)))) {
            original->is_taken = true;
            return original;
        }
    }
    return NULL;
}

static GArray *points_of(const BtExport *export, const BtPath *cubics)
{
    const double unit = bt_font_unit(export->document);
    const double grid = fmax(LEAST_GRID, pow(10, ceil(-log10(export->tolerance / unit))));
    GArray *points = g_array_new(FALSE, FALSE, sizeof(BtGlifPoint));
    const BtBezier *last = bt_segment_bezier(&cubics->segments[cubics->count - 1]);
    for (int i = 0; i < cubics->count; i++) {
        const BtBezier *piece = bt_segment_bezier(&cubics->segments[i]);
        for (int k = i > 0; k <= piece->degree - (cubics->closed && piece == last); k++) {
            const BtVec place = piece->control[k] / unit * grid;
            const BtGlifType arriving = (k == 0 ? last : piece)->degree == 1 ? BT_GLIF_LINE : BT_GLIF_CURVE;
            const BtGlifType type = k == 0 && !cubics->closed ? BT_GLIF_MOVE
                                    : k % piece->degree == 0  ? arriving
                                                              : BT_GLIF_OFF;
            g_array_append_val(
                points,
                ((BtGlifPoint){.place = bt_vec(round(creal(place)) / grid, round(cimag(place)) / grid), .type = type}));
        }
    }
    bt_glif_find_smooth(points);
    return points;
}

/* Each name goes to the nearest point of its kind that has none yet. */
static void hand_on_names(const GArray *old, GArray *points)
{
    for (const BtGlifPoint *named = (BtGlifPoint *)old->data; named < (BtGlifPoint *)old->data + old->len; named++) {
        BtGlifPoint *nearest = NULL;
        for (guint i = 0; i < points->len && (named->name || named->identifier); i++) {
            BtGlifPoint *point = &g_array_index(points, BtGlifPoint, i);
            if (!point->name && !point->identifier && (point->type == BT_GLIF_OFF) == (named->type == BT_GLIF_OFF) &&
                (!nearest || cabs(point->place - named->place) < cabs(nearest->place - named->place))) {
                nearest = point;
            }
        }
        if (nearest) {
            nearest->name = named->name;
            nearest->identifier = named->identifier;
        }
    }
}

/* The line end and the white space before an element. */
static char *indent_of(const char *text, const BtXmlElement *element)
{
    int start = element->start;
    while (start > 0 && g_ascii_isspace(text[start - 1]) && text[start] != '\n') {
        start--;
    }
    start -= start > 0 && text[start - 1] == '\r';
    return g_strndup(text + start, (gsize)(element->start - start));
}

static bool append_contour(GString *out, BtExport *export, int curve, const Original *replaced, const char *indent,
                           GError **error)
{
    g_autoptr(BtPath) cubics = bt_export_cubics(export, curve, error);
    if (!cubics) {
        return false;
    }
    g_autoptr(GArray) points = points_of(export, cubics);
    if (replaced) {
        hand_on_names(replaced->points, points);
    }
    bt_glif_append_contour(out, points, replaced ? bt_xml_attribute(replaced->element, "identifier") : NULL, indent);
    return true;
}

/* The curves take the places of the old contours in turn, and the last place takes all that are left. Components, and
 * the single points that stand for anchors, stay where they are. */
static bool rewrite_glif(GString *out, const char *text, const BtXmlElement *outline, BtExport *export,
                         const GArray *curves, GError **error)
{
    g_autoptr(GArray) originals = originals_of(outline, export->document);
    g_autofree Original **same = g_new0(Original *, curves->len);
    for (guint i = 0; i < curves->len && !export->extremes && !export->fewest; i++) {
        same[i] = take_original(originals, bt_export_outline(export, g_array_index(curves, int, i))->path);
    }
    int at = 0;
    for (guint i = 0; i < MAX(curves->len, originals->len); i++) {
        const BtXmlElement *place =
            originals->len > 0 ? g_array_index(originals, Original, MIN(i, originals->len - 1)).element : NULL;
        g_autofree char *indent = place ? indent_of(text, place) : g_strdup("\n    ");
        const int start = place ? place->start : outline->content;
        g_string_append_len(out, text + at, MAX(start - at, 0));
        g_string_append(out, i < originals->len ? "" : indent);
        at = place ? place->end : start;
        if (i >= curves->len) {
            bt_xml_drop_indent(out);
        } else if (same[i]) {
            g_string_append_len(out, text + same[i]->element->start, same[i]->element->end - same[i]->element->start);
            bt_export_count_pieces(export, same[i]->solution->path);
        } else if (!append_contour(out, export, g_array_index(curves, int, i), take_original(originals, NULL), indent,
                                   error)) {
            return false;
        }
    }
    g_string_append(out, text + at);
    return true;
}

static bool write_glyph(JsonNode *folder, const char *path, BtExport *export, const GArray *curves, GError **error)
{
    g_auto(BtXml) xml = bt_ufo_parse(folder, path, error);
    if (!xml.root) {
        return false;
    }
    const char *text = bt_folder_text(folder, path);
    const BtXmlElement *outline = bt_xml_locate(xml.root, text) ? bt_xml_child(xml.root, "outline") : NULL;
    if (!outline || outline->end == outline->content) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_VALUE,
                            _("its glyph has no outline in the font to write it into"));
        bt_export_blame(export, g_array_index(curves, int, 0), error);
        return false;
    }
    g_autoptr(GString) out = g_string_new(NULL);
    if (!rewrite_glif(out, text, outline, export, curves, error)) {
        return false;
    }
    json_object_set_string_member(json_node_get_object(folder), path, out->str);
    return true;
}

static JsonNode *folder_of(BtExport *export, GError **error)
{
    g_autoptr(JsonNode) source = bt_json_from_text(bt_keys_find(export->document->kept, BT_FONT_SOURCE_KEY));
    if (source && JSON_NODE_HOLDS_OBJECT(source)) {
        return g_steal_pointer(&source);
    }
    gsize size = 0;
    guchar *bytes = g_base64_decode(bt_json_string_of(source) ? bt_json_string_of(source) : "", &size);
    g_autoptr(GBytes) contents = g_bytes_new_take(bytes, size);
    g_autoptr(BtCompiledFont) font = bt_compiled_font_new(contents);
    if (!font) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_VALUE,
                            _("only a document that was opened from a font can be saved as a UFO"));
        return NULL;
    }
    g_ptr_array_add(export->notes, g_strdup(_("A UFO from a compiled font has no hints, no OpenType features and no "
                                              "components, and its kerning is that of Latin text.")));
    return bt_font_decompile(font, export->cancel);
}

/* A glyph's name → a GArray of its curves. */
static GHashTable *curves_by_glyph(BtExport *export, const BtUfoContents *contents)
{
    GHashTable *glyphs = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_array_unref);
    for (int i = 0; i < bt_export_count(export); i++) {
        const BtGroup *glyph = bt_group_glyph(bt_export_item(export, i)->group);
        if (!glyph || !glyph->name || !g_hash_table_contains(contents->paths, glyph->name)) {
            bt_export_note(export, i, "%s", _("It is part of no glyph of the font, and is left out."));
            continue;
        }
        if (!g_hash_table_contains(glyphs, glyph->name)) {
            g_hash_table_insert(glyphs, glyph->name, g_array_new(FALSE, FALSE, sizeof(int)));
        }
        g_array_append_val((GArray *)g_hash_table_lookup(glyphs, glyph->name), i);
    }
    return glyphs;
}

GBytes *bt_ufo_write(BtExport *export, GError **error)
{
    g_autoptr(JsonNode) folder = folder_of(export, error);
    g_auto(BtUfoContents) contents = {0};
    if (!folder || !bt_ufo_contents_of(folder, &contents, error)) {
        return NULL;
    }
    g_autoptr(GHashTable) glyphs = curves_by_glyph(export, &contents);
    for (guint i = 0; i < contents.names->len; i++) {
        const GArray *curves = g_hash_table_lookup(glyphs, contents.names->pdata[i]);
        if (g_cancellable_set_error_if_cancelled(export->cancel, error) ||
            (curves && !write_glyph(folder, g_hash_table_lookup(contents.paths, contents.names->pdata[i]), export,
                                    curves, error))) {
            return NULL;
        }
    }
    char *text = bt_json_text(folder);
    return g_bytes_new_take(text, strlen(text));
}
