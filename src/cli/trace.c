#include "cli/command.h"

#include "edit/trace/trace.h"
#include "io/picture.h"
#include "model/backdrop.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

static const double LEAST_TOLERANCE = 0.1; /* pixels */

static struct {
    char *output, *pixel, *tolerance, *speck, *threshold;
    gboolean is_light;
} given;

static const GOptionEntry OPTIONS[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_("The file to write; its extension names the format"),
     N_("OUT")},
    {"pixel", 0, 0, G_OPTION_ARG_FILENAME, &given.pixel, N_("The side of a pixel; 1 by default"), "P"},
    {"tolerance", 0, 0, G_OPTION_ARG_FILENAME, &given.tolerance,
     N_("How far a curve may lie from its edge; one pixel by default"), "T"},
    {"speck", 0, 0, G_OPTION_ARG_FILENAME, &given.speck,
     N_("Drop what is smaller than a square of this side; four pixels by default"), "D"},
    {"threshold", 0, 0, G_OPTION_ARG_FILENAME, &given.threshold,
     N_("Where the edge lies between the ink's level, 0, and the paper's, 1; 0.5 by default"), "L"},
    {"light", 0, 0, G_OPTION_ARG_NONE, &given.is_light, N_("Trace the light parts, on a dark ground"), NULL},
    G_OPTION_ENTRY_NULL,
};

static bool read_terms(BtUnit unit, double *pixel, BtTraceTerms *terms)
{
    if (!bt_length_option("pixel", given.pixel, unit, pixel)) {
        return false;
    }
    double tolerance = terms->tolerance * *pixel;
    double speck = terms->speck * *pixel;
    if (!bt_length_option("tolerance", given.tolerance, unit, &tolerance) ||
        !bt_length_option("speck", given.speck, unit, &speck)) {
        return false;
    }
    *terms = (BtTraceTerms){tolerance / *pixel, speck / *pixel, terms->threshold, given.is_light};
    if (given.threshold &&
        !(bt_decimal_parse(given.threshold, &terms->threshold) && terms->threshold > 0 && terms->threshold < 1)) {
        bt_complain(NULL, _("--threshold is “%s”; it should be a number between 0 and 1"), given.threshold);
        return false;
    }
    if (terms->tolerance < LEAST_TOLERANCE) {
        bt_complain(NULL, _("--tolerance is below a tenth of a pixel, which is more exact than any edge"));
        return false;
    }
    return true;
}

static BtExit run_trace(const char *path, const BtDocument *blank)
{
    BtPicture picture = {.pixel = 1};
    BtTraceTerms terms = BT_USUAL_TRACE;
    if (!read_terms(blank->unit, &picture.pixel, &terms)) {
        return BT_EXIT_BAD_INPUT;
    }
    g_autoptr(GError) error = NULL;
    cairo_surface_t *image = bt_picture_read(path, &error);
    if (!image) {
        return bt_complain(path, "%s", error->message);
    }
    const double height = picture.pixel * cairo_image_surface_get_height(image);
    const bool fits = picture.pixel >= BT_LEAST_PIXEL &&
                      fmax(height, picture.pixel * cairo_image_surface_get_width(image)) <= BT_MOST_COORDINATE;
    picture.origin = bt_vec(0, height);
    g_autoptr(BtDocument) traced =
        fits ? bt_document_traced(blank, image, &picture, terms, 1, NULL, NULL, &error) : NULL;
    cairo_surface_destroy(image);
    if (!traced) {
        return bt_complain(path, "%s",
                           fits ? error->message : _("with that --pixel it is too large or too small for a document"));
    }
    g_auto(BtExport) export = bt_export_of(traced);
    export.tolerance = fmin(export.tolerance, terms.tolerance * picture.pixel / 10);
    const BtExit status = bt_write_output(path, &export, given.output);
    if (status != BT_EXIT_BAD_INPUT) {
        g_autofree char *summary = bt_describe_traced(traced, 0);
        puts(summary);
    }
    return status;
}

const BtCommand bt_command_trace = {.name = "trace",
                                    .usage = "PICTURE -o OUT",
                                    .summary = N_("Outline the dark parts of a PNG or a JPEG as fair curves"),
                                    .options = OPTIONS,
                                    .run = run_trace,
                                    .reads_picture = true};
