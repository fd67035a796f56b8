/* A template at 1:1, and then a report on each curve. */
#include "io/pdf/pdf.h"

#include "io/export/writers.h"

#include <cairo-pdf.h>
#include <glib/gi18n-lib.h>

PangoLayout *bt_pdf_layout_new(cairo_t *cr, double size)
{
    PangoLayout *layout = pango_cairo_create_layout(cr);
    pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
    PangoFontDescription *font = pango_font_description_from_string("Sans");
    pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    return layout;
}

static cairo_status_t append_bytes(void *file, const unsigned char *data, unsigned length)
{
    g_string_append_len(file, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

static void set_paper(cairo_t *cr, BtPaper paper)
{
    cairo_pdf_surface_set_size(cairo_get_target(cr), BT_POINTS_PER_MM * paper.width, BT_POINTS_PER_MM * paper.height);
}

/* The template's paper upright, so that one tray prints both. A plotter's report is on A4. */
static BtPaper report_paper(BtPaper paper)
{
    return paper.width > 0 ? (BtPaper){fmin(paper.width, paper.height), fmax(paper.width, paper.height)} : BT_PAPER_A4;
}

static void draw_pages(cairo_t *cr, const BtExport *export, const BtTiling *tiling, const GPtrArray *cubics)
{
    for (guint i = 0; i < tiling->tiles->len && !g_cancellable_is_cancelled(export->cancel); i++) {
        set_paper(cr, tiling->paper);
        bt_pdf_draw_sheet(cr, export, tiling, (int)i, cubics);
        cairo_show_page(cr);
    }
    for (int i = 0; i < bt_export_count(export) && !g_cancellable_is_cancelled(export->cancel);
         i += BT_CURVES_PER_REPORT) {
        set_paper(cr, report_paper(export->paper));
        bt_pdf_draw_report(cr, export, report_paper(export->paper), i);
        cairo_show_page(cr);
    }
}

/* The last place of a text in the file, which also holds zeros; or NULL. */
static const char *last_of(const GString *file, const char *text)
{
    for (gsize i = file->len; i-- > 0;) {
        if (file->str[i] == *text && g_str_has_prefix(file->str + i, text)) {
            return file->str + i;
        }
    }
    return NULL;
}

/* cairo cannot set a viewer's preferences, so an update at the end of the file states the catalogue again. */
static void ask_for_true_size(GString *file)
{
    const char *trailer = last_of(file, "trailer");
    const char *root = trailer ? strstr(trailer, "/Root ") : NULL;
    const char *start = root ? strstr(root, "startxref") : NULL;
    const long number = start ? strtol(root + strlen("/Root "), NULL, 10) : 0;
    g_autofree char *head = g_strdup_printf("\n%ld 0 obj\n<<", number);
    const char *object = start ? last_of(file, head) : NULL;
    const char *end = object ? strstr(object, "endobj") : NULL;
    if (!end) {
        return;
    }
    const char *entries = object + strlen(head);
    const char *keys = strstr(trailer, "<<") + strlen("<<");
    g_autoptr(GString) update = g_string_new(head + 1);
    g_string_append_printf(update, " /ViewerPreferences << /PrintScaling /None >>%.*sendobj\n", (int)(end - entries),
                           entries);
    const gsize table = file->len + update->len;
    g_string_append_printf(
        update,
        "xref\n0 1\n0000000000 65535 f \n%ld 1\n%010zu 00000 n \ntrailer\n<< /Prev %ld%.*sstartxref\n%zu\n%%%%EOF\n",
        number, file->len, strtol(start + strlen("startxref"), NULL, 10), (int)(start - keys), keys, table);
    g_string_append(file, update->str);
}

static GBytes *draw_file(const BtExport *export, const BtTiling *tiling, const GPtrArray *cubics, GError **error)
{
    g_autoptr(GString) file = g_string_new(NULL);
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(append_bytes, file, 1, 1);
    cairo_pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_4); /* with any cairo, and for any plotter */
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Batten " BT_VERSION);
    cairo_t *cr = cairo_create(surface);
    draw_pages(cr, export, tiling, cubics);
    cairo_surface_finish(surface);
    const cairo_status_t status = cairo_status(cr) ? cairo_status(cr) : cairo_surface_status(surface);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    if (status != CAIRO_STATUS_SUCCESS) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_FILE, _("the PDF cannot be drawn: %s"),
                    cairo_status_to_string(status));
        return NULL;
    }
    ask_for_true_size(file);
    return g_cancellable_set_error_if_cancelled(export->cancel, error) ? NULL
                                                                       : g_string_free_to_bytes(g_steal_pointer(&file));
}

static GBytes *write_pdf(BtExport *export, GError **error)
{
    const int reports = (bt_export_count(export) + BT_CURVES_PER_REPORT - 1) / BT_CURVES_PER_REPORT;
    g_auto(BtTiling) tiling;
    if (!bt_tiling_init(&tiling, export, BT_MOST_PAGES - reports, error)) {
        return NULL;
    }
    g_autoptr(GPtrArray) cubics = g_ptr_array_new_with_free_func((GDestroyNotify)bt_path_free);
    for (int i = 0; i < bt_export_count(export); i++) {
        BtPath *pieces = bt_export_cubics(export, i, error);
        if (!pieces) {
            return NULL;
        }
        g_ptr_array_add(cubics, pieces);
    }
    for (guint i = 0; i < tiling.tiles->len; i++) {
        const BtBox box = bt_tiling_box(&tiling, g_array_index(tiling.tiles, BtTile, i));
        g_array_append_val(export->sheets, box);
    }
    return draw_file(export, &tiling, cubics, error);
}

const BtFormat bt_format_pdf = {
    .extension = "pdf",
    .title = N_("PDF template"),
    .holds_curves = true,
    .write = write_pdf,
};
