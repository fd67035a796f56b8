#include "fuzz/parsers.h"

#include "analysis/anchor.h"
#include "analysis/samples.h"
#include "analysis/verdict.h"
#include "edit/trace/trace.h"
#include "io/font/font.h"
#include "io/picture.h"
#include "methods/quintic/target.h"
#include "model/edit.h"
#include "model/quantity.h"
#include "support/files.h"
#include "support/items.h"
#include "support/laws.h"
#include "support/packing.h"

#include <libxml/parser.h>

/* Larger documents are only read, so that a fuzzer's time goes to many small ones. */
static const int MOST_SAVED_POINTS = 200;
static const int MOST_SOLVED_POINTS = 8;
static const int MOST_EDITED_POINTS = 60;

/* As a program gets it from a field or an argument: it ends at the first zero. */
static char *text_of(GBytes *input)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(input, &size);
    return size > 0 ? g_strndup(data, size) : g_strdup("");
}

static void assert_one_line(const char *text)
{
    if (!*text || strchr(text, '\n') || !g_utf8_validate(text, -1, NULL)) {
        g_error("a message is not one line of UTF-8: %s", g_strescape(text, NULL));
    }
}

static void assert_answer_or_error(bool has_answer, const GError *error)
{
    g_assert_true(has_answer == !error);
    if (error) {
        assert_one_line(error->message);
    }
}

static BtDocument *read_with(const char *file, GBytes *input, BtTableChoice choice)
{
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM, .choice = choice};
    g_autoptr(GError) error = NULL;
    BtDocument *document = bt_format_for_input(file, NULL)->read(input, &reading, &error);
    assert_answer_or_error(document, error);
    for (guint i = 0; reading.notes && i < reading.notes->len; i++) {
        assert_one_line(g_ptr_array_index(reading.notes, i));
    }
    return document;
}

static BtDocument *read_as(const char *file, GBytes *input)
{
    return read_with(file, input, (BtTableChoice){0});
}

/* Whatever can be opened can be saved, and opened again. Takes over the document, which may be NULL. */
static void assert_keeps(BtDocument *opened)
{
    g_autoptr(BtDocument) document = opened;
    if (document && bt_document_point_count(document) <= MOST_SAVED_POINTS) {
        assert_reopens(document);
    }
}

static void take_file(const char *file, GBytes *input)
{
    assert_keeps(read_as(file, input));
}

static void take_document(GBytes *input)
{
    take_file(".batten", input);
}

static void take_svg(GBytes *input)
{
    take_file(".svg", input);
}

static void assert_svg_opens(const BtDocument *document)
{
    g_auto(BtExport) export = bt_export_of(document);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) svg = bt_format_write(&bt_format_svg, &export, &error);
    assert_answer_or_error(svg, error);
    if (svg) {
        g_autoptr(BtDocument) opened = read_as(".svg", svg);
        g_assert_nonnull(opened);
    }
}

/* Takes the document over. The first point of its last curve is moved, unless it is too large to solve. */
static BtDocument *edited(BtDocument *given)
{
    g_autoptr(BtDocument) document = given;
    const BtCurve *last = document && document->count > 0 ? bt_document_curve(document, document->count - 1) : NULL;
    if (!last || last->count == 0 || bt_document_point_count(document) > MOST_EDITED_POINTS) {
        return NULL;
    }
    BtCurve *curve = bt_curve_copy(last);
    curve->points[0].position *= 0.9;
    return with_curve_at(document, document->count - 1, curve);
}

/* An edit is written into the file's own text. */
static void take_svg_edit(GBytes *input)
{
    g_autoptr(BtDocument) document = edited(read_as(".svg", input));
    if (document) {
        assert_svg_opens(document);
    }
}

/* A folder, as io/folder.h packs it. */
static void take_ufo(GBytes *input)
{
    g_autoptr(BtDocument) document = edited(read_as(".ufo", input));
    if (document) {
        assert_reopens(document);
        g_auto(BtExport) export = bt_export_of(document);
        g_autoptr(GError) error = NULL;
        g_autoptr(GBytes) ufo = bt_format_write(&bt_format_ufo, &export, &error);
        assert_answer_or_error(ufo, error);
        g_autoptr(BtDocument) opened = ufo ? read_as(".ufo", ufo) : NULL;
        g_assert_true(!ufo || opened);
    }
}

/* On their own, since most changes to a whole file only break its XML. */
static void take_svg_path(GBytes *input)
{
    g_autofree char *data = text_of(input);
    g_autofree char *svg = g_strdup_printf("<svg viewBox='0 0 9 9'><path d='%s'/></svg>", data);
    g_autoptr(GBytes) file = g_bytes_new_static(svg, strlen(svg));
    take_svg(file);
}

/* The page and the paint that a document keeps of an SVG are parsed only on the way back to one. */
static void take_svg_keys(GBytes *input)
{
    g_autoptr(BtDocument) document = read_as(".batten", input);
    if (!document || bt_document_point_count(document) > MOST_SOLVED_POINTS) {
        return;
    }
    g_auto(BtExport) export = bt_export_of(document);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) svg = bt_format_write(&bt_format_svg, &export, &error);
    assert_answer_or_error(svg, error);
    if (svg) {
        gsize size = 0;
        const char *text = g_bytes_get_data(svg, &size);
        xmlDoc *tree = xmlReadMemory(text, (int)size, NULL, NULL, XML_PARSE_NONET);
        g_assert_nonnull(tree);
        xmlFreeDoc(tree);
    }
}

static void take_dxf(GBytes *input)
{
    take_file(".dxf", input);
}

static void take_table(GBytes *input)
{
    take_file(".csv", input);
}

/* Four lines of choices, each empty for none: the stations, a line, the spacing and the base circle. Then the table. */
static void take_stations(GBytes *input)
{
    g_autofree char *raw = text_of(input);
    g_autofree char *text = g_utf8_make_valid(raw, -1);
    g_auto(GStrv) parts = g_strsplit(text, "\n", 5);
    if (g_strv_length(parts) == 5) {
        char *lines[] = {parts[1], NULL};
        const BtTableChoice choice = {*parts[0] ? parts[0] : NULL,
                                      *parts[1] ? lines : NULL,
                                      *parts[2] ? parts[2] : NULL,
                                      *parts[3] ? parts[3] : NULL,
                                      NULL,
                                      NULL,
                                      g_bytes_get_size(input) % 2};
        g_autoptr(GBytes) table = g_bytes_new_static(parts[4], strlen(parts[4]));
        assert_keeps(read_with(".csv", table, choice));
    }
}

/* The shared texts, a form feed, and a sheet's rows. */
static void take_xlsx(GBytes *input)
{
    g_autofree char *text = text_of(input);
    g_auto(GStrv) parts = g_strsplit(text, "\f", 2);
    if (g_strv_length(parts) == 2) {
        g_autoptr(GBytes) file = xlsx_of(parts[0], parts[1], parts[1]);
        take_file(".xlsx", file);
    }
}

static void take_ods(GBytes *input)
{
    g_autofree char *text = text_of(input);
    g_autoptr(GBytes) file = ods_of(text);
    take_file(".ods", file);
}

/* A file without an extension, and the same text pasted. Its size picks the columns, and whether ends are joined. */
static void take_unnamed(GBytes *input)
{
    g_autofree char *text = text_of(input);
    g_autoptr(GError) error = NULL;
    const BtFormat *formats[] = {bt_format_for_file("file", input, &error), bt_format_for_text(text)};
    assert_answer_or_error(formats[0], error);
    const gsize size = g_bytes_get_size(input);
    for (int i = !formats[0]; i < 2 - (formats[0] == formats[1]); i++) {
        g_auto(BtReading) reading = {.join = size % 2 ? "1" : NULL, .choice.columns = size % 5 ? NULL : (char *)"3,y"};
        g_clear_error(&error);
        BtDocument *document = formats[i]->read(input, &reading, &error);
        assert_answer_or_error(document, error);
        assert_keeps(document);
    }
}

/* The chunks of a PNG of one pixel, after its data. */
static void take_png_chunks(GBytes *input)
{
    gsize size = 0;
    g_autofree guchar *png = g_base64_decode(
        "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==", &size);
    g_autoptr(GString) whole = g_string_new_len((const char *)png, (gssize)size);
    g_string_append_len(whole, g_bytes_get_size(input) ? g_bytes_get_data(input, NULL) : "",
                        (gssize)g_bytes_get_size(input));
    g_autoptr(GBytes) file = g_bytes_new(whole->str, whole->len);
    g_autoptr(GError) error = NULL;
    cairo_surface_t *image = bt_picture_decode(file, &error);
    assert_answer_or_error(image, error);
    cairo_surface_destroy(image);
}

static void take_airfoil(GBytes *input)
{
    take_file(".dat", input);
}

static void take_plate(GBytes *input)
{
    take_file(".plate", input);
}

static void assert_number_or_error(bool has_number, const double *number, GError **error)
{
    assert_answer_or_error(has_number, *error);
    g_assert_true(!has_number || isfinite(*number));
    g_clear_error(error);
}

static void take_field(GBytes *input)
{
    g_autofree char *raw = text_of(input);
    g_autofree char *text = g_strdelimit(g_utf8_make_valid(raw, -1), "\n", ' '); /* a field holds one valid line */
    GError *error = NULL;
    double number = NAN;
    assert_number_or_error(bt_parse_number(text, &number, &error), &number, &error);
    assert_number_or_error(bt_parse_length(text, BT_UNIT_MM, &number, &error), &number, &error);
    assert_number_or_error(bt_parse_angle(text, &number, &error), &number, &error);
    assert_number_or_error(bt_parse_radius(text, BT_UNIT_MM, &number, &error), &number, &error);
    assert_number_or_error(bt_parse_length(text, BT_UNIT_IN, &number, &error), &number, &error);
    g_assert_true(!bt_decimal_parse(raw, &number) || isfinite(number));
}

static void take_paper(GBytes *input)
{
    g_autofree char *text = text_of(input);
    g_autoptr(GError) error = NULL;
    BtPaper paper = BT_PAPER_A4;
    const bool is_paper = bt_paper_parse(text, &paper, &error);
    assert_answer_or_error(is_paper, error);
    g_assert_true(
        error || (paper.width == 0 && paper.height == 0) ||
        (fmin(paper.width, paper.height) >= BT_LEAST_PAPER_MM && fmax(paper.width, paper.height) <= BT_MOST_PAPER_MM));
}

static void take_target(GBytes *input)
{
    g_autoptr(JsonNode) node = bt_json_parse(input, NULL);
    g_autofree char *json = node ? bt_json_text(node) : NULL;
    g_autoptr(BtCurve) bare = CURVE("quintic", false, {0, 0}, {40, 25}, {100, 32});
    g_autoptr(BtCurve) curve = bt_edit_option(bare, BT_TARGET_OPTION, json);
    g_autoptr(GError) error = NULL;
    g_autoptr(BtTarget) target = bt_target_read(curve, &error);
    if (error) {
        assert_answer_or_error(target, error);
    } else if (target) {
        g_assert_true(target->shape != BT_TARGET_DRAWN || isfinite(bt_target_curvature(target, 0.3)));
        g_autoptr(BtCurve) again = bt_edit_target(curve, target);
        g_autoptr(BtTarget) same = bt_target_read(again, &error);
        g_assert_no_error(error);
        g_assert_true(same->shape == target->shape && same->count == target->count);
    }
}

/* No parser, but what follows one: the methods and the analysis meet whatever a document may hold. */
static void take_curve(GBytes *input)
{
    g_autoptr(BtDocument) document = read_as(".batten", input);
    if (!document || bt_document_point_count(document) > MOST_SOLVED_POINTS) {
        return;
    }
    g_autoptr(BtDocument) followed = bt_document_baked(document, NULL);
    for (int i = 0; i < followed->count; i++) {
        g_autoptr(BtSamples) samples = samples_of(bt_document_curve(followed, i));
        const BtSolution *solution = samples->result->solution;
        g_auto(BtVerdict) verdict = bt_verdict(samples->result, BT_UNIT_MM, 1);
        g_assert_true((verdict.level == BT_VERDICT_FAILED) == (solution->status == BT_STATUS_FAILED));
        g_assert_true(solution->status == BT_STATUS_OK || solution->messages->len > 0);
    }
}

/* What follows the decoder: each byte is a square of grey, in rows of 16. */
static void take_picture(GBytes *input)
{
    gsize size = 0;
    const guint8 *greys = g_bytes_get_data(input, &size);
    const int rows = (int)MIN(size / 16, 16);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 48, MAX(3 * rows, 1));
    guint32 *pixels = (gpointer)cairo_image_surface_get_data(image);
    for (int i = 0; i < 48 * 3 * rows; i++) {
        pixels[i] = 0x010101U * greys[i / (48 * 3) * 16 + i % 48 / 3];
    }
    g_autoptr(BtDocument) blank = bt_document_new(BT_UNIT_MM);
    g_autoptr(GError) error = NULL;
    BtDocument *traced =
        bt_document_traced(blank, image, &(BtPicture){.pixel = 1}, BT_USUAL_TRACE, 1, NULL, NULL, &error);
    cairo_surface_destroy(image);
    assert_answer_or_error(traced, error);
    assert_keeps(traced);
}

const Parser parsers[] = {
    {"document", take_document},
    {"svg", take_svg},
    {"svg-path", take_svg_path},
    {"svg-keys", take_svg_keys},
    {"dxf", take_dxf},
    {"table", take_table},
    {"stations", take_stations},
    {"airfoil", take_airfoil},
    {"plate", take_plate},
    {"field", take_field},
    {"paper", take_paper},
    {"target", take_target},
    {"curve", take_curve},
    {"svg-edit", take_svg_edit},
    {"ufo", take_ufo},
    {"picture", take_picture},
    {"dxf-binary", take_dxf},
    {"xlsx", take_xlsx},
    {"ods", take_ods},
    {"unnamed", take_unnamed},
    {"png-chunks", take_png_chunks},
    {NULL, NULL},
};
