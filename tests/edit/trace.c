/* Pictures of known figures give those figures back. */
#include "edit/trace/trace.h"
#include "edit/sketches.h"
#include "edit/trace/ink.h"
#include "support/drawings.h"

/* Takes the image over. The document counts in its pixels, with y up from its bottom. */
static BtDocument *traced(cairo_surface_t *image, BtTraceTerms terms, GCancellable *cancel, GError **error)
{
    g_autoptr(BtDocument) blank = bt_document_new(BT_UNIT_MM);
    const BtPicture picture = {.origin = bt_vec(0, cairo_image_surface_get_height(image)), .pixel = 1};
    BtDocument *document = bt_document_traced(blank, image, &picture, terms, 1, NULL, cancel, error);
    cairo_surface_destroy(image);
    return document;
}

static cairo_surface_t *oval_ring(double shading, double noise)
{
    cairo_t *cr = paper_new(400, 300);
    cairo_arc(cr, 200.3, 150, 50, 0, 2 * G_PI);
    cairo_translate(cr, 200.3, 150);
    cairo_scale(cr, 160, 100);
    cairo_new_sub_path(cr);
    cairo_arc(cr, 0, 0, 1, 0, 2 * G_PI);
    return scanned(cr, shading, noise);
}

static void test_edges_are_found_to_a_part_of_a_pixel(void)
{
    g_autoptr(BtEvaluation) truth =
        drawing("'curves': [{'ellipse': {'x': 200.3, 'y': 150, 'width': 320, 'height': 200}}, "
                "{'circle': {'x': 200.3, 'y': 150, 'radius': 50}}]");
    for (int is_rough = 0; is_rough < 2; is_rough++) {
        g_autoptr(BtEvaluation) ring =
            evaluated(traced(oval_ring(0.5 * is_rough, 0.08 * is_rough), BT_USUAL_TRACE, NULL, NULL));
        g_assert_cmpint(ring->document->count, ==, 2);
        g_assert_cmpint(ring->document->items[0]->style.element, ==, ring->document->items[1]->style.element);
        g_assert_cmpuint(ring->results[0]->certificate->extrema->len, ==, 4);
        g_assert_cmpuint(ring->results[1]->certificate->extrema->len, ==, 0);
        assert_same_shape(ring->results[0], truth->results[0], 1);
        assert_same_shape(ring->results[1], truth->results[1], 0.25);
        assert_near(ring->results[0]->certificate->measures.area, G_PI * 160 * 100, 250);
        assert_near(ring->results[1]->certificate->measures.area, -G_PI * 50 * 50, 60);
    }
}

static void test_a_letter_keeps_its_corners_and_loses_the_dust(void)
{
    g_autoptr(BtEvaluation) letter = evaluated(traced(scanned_letter(), BT_USUAL_TRACE, NULL, NULL));
    g_assert_cmpint(letter->document->count, ==, 2);
    for (int inner = 0; inner < 2; inner++) {
        const BtCurve *curve = bt_document_curve(letter->document, inner);
        int corners = 0;
        for (const BtPoint *point = curve->points; point < curve->points + curve->count; point++) {
            if (point->corner) {
                corners++;
                assert_near(creal(point->position), 100 + 50 * inner, 0.75);
                assert_near(fabs(cimag(point->position) - 200), 150 - 40 * inner, 0.75);
            }
        }
        g_assert_cmpint(corners, ==, 2);
        g_assert_cmpint(curve->count, <=, 12);
        g_assert_cmpuint(letter->results[inner]->certificate->inflections->len, ==, 0);
    }
}

static void test_light_ink_is_traced_on_request(void)
{
    cairo_t *cr = paper_new(200, 200);
    cairo_rectangle(cr, 0, 0, 200, 200);
    cairo_rectangle(cr, 50, 60, 100, 70);
    BtTraceTerms terms = BT_USUAL_TRACE;
    terms.is_light = true;
    g_autoptr(BtEvaluation) box = evaluated(traced(scanned(cr, 0, 0), terms, NULL, NULL));
    g_assert_cmpint(box->document->count, ==, 1);
    g_assert_cmpint(box->results[0]->interpolant.count, ==, 4);
    assert_near(box->results[0]->certificate->measures.area, 7000, 20);
}

static void assert_refused(cairo_surface_t *image, GCancellable *cancel, const char *reason)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(traced(image, BT_USUAL_TRACE, cancel, &error));
    assert_contains(error->message, reason);
}

static void test_what_cannot_be_traced_is_refused(void)
{
    assert_refused(scanned(paper_new(120, 90), 0.3, 0.05), NULL, "nothing in it stands out");
    assert_refused(scanned(paper_new(1, 1), 0, 0), NULL, "nothing in it stands out");
    cairo_t *cr = paper_new(700, 700);
    for (int i = 0; i < 46 * 46; i++) {
        const div_t cell = div(i, 46);
        cairo_rectangle(cr, 8 + 15 * cell.rem, 8 + 15 * cell.quot, 7, 7);
    }
    assert_refused(scanned(cr, 0, 0), NULL, "more than the limit of 2000 contours");
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    assert_refused(scanned_letter(), cancel, "cancelled");
}

static void test_a_place_snaps_to_an_edge_within_reach(void)
{
    cairo_surface_t *image = oval_ring(0.3, 0.06);
    const BtVec centre = bt_vec(200.3, 150);
    BtVec edge = 0;
    for (int i = 0; i < 12; i++) {
        g_assert_true(bt_edge_near(image, centre + (46 + 8 * (i % 2)) * bt_direction(i), 8, &edge));
        assert_near(cabs(edge - centre), 50, 0.3);
        assert_near(cabs(edge - centre - 50 * bt_direction(i)), 0, 3);
    }
    for (int i = 0; i < 20; i++) {
        g_assert_false(bt_edge_near(image, centre + 1.5 * i * bt_direction(i), 8, &edge));
    }
    g_assert_false(bt_edge_near(image, bt_vec(-1e12, 5), 8, &edge));
    cairo_surface_destroy(image);
}

static void test_the_command_writes_at_true_size(void)
{
    const char *picture = scratch_file("ring.png", NULL);
    const char *out = scratch_file("ring.svg", NULL);
    cairo_surface_t *image = oval_ring(0, 0);
    cairo_surface_write_to_png(image, picture);
    cairo_surface_destroy(image);
    g_auto(CliRun) run = run_cli("trace", picture, "--pixel", "0.1", "-o", scratch_file("ring.batten", NULL), NULL);
    assert_contains(run.out, "Shapes: 1; contours: 2;");
    g_autofree char *text = file_text(scratch_file("ring.batten", NULL));
    g_autoptr(BtEvaluation) ring = evaluated(read_document(text, NULL));
    assert_near(bt_path_bounds(ring->results[0]->path).right, 36.03, 0.1);
    assert_near(bt_path_bounds(ring->results[0]->path).bottom, 5, 0.1);

    const char *const faults[][4] = {
        {picture, "--threshold", "1.5", "between 0 and 1"},
        {picture, "--tolerance", "0.01", "below a tenth of a pixel"},
        {picture, "--pixel", "1e9", "too large or too small"},
        {picture, "--speck", "500", "larger than a speck"},
        {scratch_file("words.png", "no picture"), "--pixel", "1", "words.png: it is neither a PNG nor a JPEG"},
        {scratch_file("cut.png", "\x89PNG\r\n"), "--pixel", "1", "cut.png: it is damaged"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_auto(CliRun) refused = run_cli("trace", faults[i][0], faults[i][1], faults[i][2], "-o", out, NULL);
        g_assert_cmpint(refused.status, ==, 2);
        assert_contains(refused.err, faults[i][3]);
        g_assert_false(g_file_test(out, G_FILE_TEST_EXISTS));
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/trace/edges", test_edges_are_found_to_a_part_of_a_pixel);
    g_test_add_func("/trace/letter", test_a_letter_keeps_its_corners_and_loses_the_dust);
    g_test_add_func("/trace/light", test_light_ink_is_traced_on_request);
    g_test_add_func("/trace/refused", test_what_cannot_be_traced_is_refused);
    g_test_add_func("/trace/snap", test_a_place_snaps_to_an_edge_within_reach);
    g_test_add_func("/trace/command", test_the_command_writes_at_true_size);
    return g_test_run();
}
