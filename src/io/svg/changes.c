#include "io/svg/changes.h"

#include "analysis/deviation.h"
#include "geom/splice.h"
#include "io/svg/paint.h"
#include "io/svg/path-data.h"
#include "io/svg/shapes.h"

static const double SAME_FIGURE = 1e-6; /* of its length; an imported ellipse is no truer */

/* A path has no use for these. Inkscape would draw a path anew from those that are its own. */
static const char *const STALE[] = {"x",
                                    "y",
                                    "width",
                                    "height",
                                    "rx",
                                    "ry",
                                    "cx",
                                    "cy",
                                    "r",
                                    "x1",
                                    "y1",
                                    "x2",
                                    "y2",
                                    "points",
                                    "sodipodi:type",
                                    "sodipodi:nodetypes",
                                    "inkscape:original-d",
                                    "inkscape:path-effect"};

/* One subpath of the source. */
typedef struct {
    BtSolution *solution;
    BtSvgSubpath text; /* which is NULL for a basic shape */
    bool is_taken;
} Original;

typedef struct {
    BtExport *export;
    BtSvgTarget *target;
    const BtSvgDrawn *drawn;
    BtAffine to_element;
    int count;
    Original *originals;
    GArray *dots; /* BtSvgSubpath */
    GString *data;
    bool has_changed;
} Comparison;

static void comparison_clear(Comparison *comparison)
{
    for (int i = 0; i < comparison->count; i++) {
        bt_solution_free(comparison->originals[i].solution);
    }
    g_free(comparison->originals);
    g_array_unref(comparison->dots);
    g_string_free(comparison->data, TRUE);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Comparison, comparison_clear)

static void find_texts(Comparison *comparison)
{
    const char *data =
        bt_svg_is(comparison->drawn->element, "path") ? bt_xml_attribute(comparison->drawn->element, "d") : "";
    g_auto(BtReading) reading = {0};
    BtReader reader = {.reading = &reading};
    g_auto(BtOutline) outline = bt_outline_start(&reader);
    g_autoptr(GArray) subpaths = g_array_new(FALSE, FALSE, sizeof(BtSvgSubpath));
    outline.matrix = comparison->drawn->matrix;
    bt_svg_draw_path(&outline, data, subpaths);
    g_clear_error(&reader.error);
    for (guint i = 0, next = 0; i < subpaths->len; i++) {
        const BtSvgSubpath *subpath = &g_array_index(subpaths, BtSvgSubpath, i);
        if (!subpath->has_stroke) {
            g_array_append_vals(comparison->dots, subpath, 1);
        } else if ((int)next < comparison->count) {
            comparison->originals[next++].text = *subpath;
        }
    }
}

static void append_text(GString *data, const BtSvgSubpath *subpath)
{
    bt_svg_append_move(data, subpath->start);
    if (subpath->implied) {
        g_string_append_c(data, subpath->implied);
    }
    g_string_append_len(data, subpath->text, subpath->length);
}

/* A circle that Batten wrote may come back running the other way. */
static bool is_same_figure(const BtPath *figure, const BtPath *original)
{
    const double slack = SAME_FIGURE * bt_path_length(figure);
    return figure->closed == original->closed && fabs(bt_path_length(figure) - bt_path_length(original)) <= slack &&
           bt_deviation(figure, original, NULL).distance <= slack;
}

/* The search starts at `usual`, where it mostly is. */
static Original *find_original(const Comparison *comparison, const BtPath *path, int usual, bool is_figure)
{
    for (int i = 0; i < comparison->count; i++) {
        Original *original = &comparison->originals[(usual + i) % comparison->count];
        const BtPath *old = original->solution->path;
        if (!original->is_taken && old && (bt_paths_agree(path, old) || (is_figure && is_same_figure(path, old)))) {
            return original;
        }
    }
    return NULL;
}

static bool is_conformal(BtAffine map)
{
    return fmin(cabs(map.y - bt_left(map.x)), cabs(map.y + bt_left(map.x))) <= BT_SOLVER_RESIDUAL * cabs(map.x);
}

/* A curve that is proved to have no bump needs all its digits to stay so. */
static double rounding_of(const BtExport *export, int curve)
{
    const BtCurve *own = bt_export_result(export, curve)->interpolant.curve;
    const bool may_round = export->fewest || export->extremes || (own && bt_curve_uses_controls(own));
    return may_round ? fmax(fmin(export->tolerance - export->distance, export->rounding), 0) : 0;
}

static bool append_curve(Comparison *comparison, int curve, int position, bool is_alone, GError **error)
{
    BtExport *export = comparison->export;
    const BtPath *path = bt_export_outline(export, curve)->path;
    Original *original =
        export->extremes || export->fewest
            ? NULL
            : find_original(comparison, path, position, is_alone && bt_export_is_figure(export, curve));
    g_autoptr(BtPath) pieces = NULL;
    if (original && (original->text.text || is_alone)) {
        bt_export_count_pieces(export, path);
    } else {
        pieces = bt_export_fit(export, curve,
                               is_conformal(comparison->to_element) ? BT_FIT_CUBICS_AND_ARCS : BT_FIT_CUBICS, error);
        if (!pieces) {
            return false;
        }
        original = find_original(comparison, pieces, position, false);
    }
    bt_svg_note_corners(comparison->target, export, curve, pieces ? pieces : path);
    comparison->has_changed |= !original || original - comparison->originals != position;
    if (original && original->text.text) {
        original->is_taken = true;
        append_text(comparison->data, &original->text);
    } else if (pieces) {
        bt_svg_append_path_data(comparison->data, pieces,
                                (BtSvgDigits){comparison->to_element, rounding_of(export, curve)});
    }
    return true;
}

bool bt_svg_change_of(const BtSvgSource *source, int shape, BtExport *export, BtSvgTarget *target, const int *curves,
                      int count, BtSvgChange *change, GError **error)
{
    change->is_gone = count == 0;
    if (count == 0) {
        return true;
    }
    const BtSvgDrawn *drawn = &g_array_index(source->survey.shapes, BtSvgDrawn, shape);
    const int first = source->firsts[shape];
    const int originals = source->firsts[shape + 1] - first;
    g_auto(Comparison) comparison = {export,
                                     target,
                                     drawn,
                                     bt_affine_inverse(bt_affine_then(drawn->matrix, source->page.to_document)),
                                     originals,
                                     g_new0(Original, originals),
                                     g_array_new(FALSE, FALSE, sizeof(BtSvgSubpath)),
                                     g_string_new(NULL),
                                     count != originals};
    for (int i = 0; i < originals; i++) {
        comparison.originals[i].solution = bt_solve(bt_document_curve(source->document, first + i), NULL);
    }
    find_texts(&comparison);
    for (int i = 0; i < count; i++) {
        if (!append_curve(&comparison, curves[i], i, count == 1 && originals == 1, error)) {
            return false;
        }
    }
    for (guint i = 0; i < comparison.dots->len; i++) {
        append_text(comparison.data, &g_array_index(comparison.dots, BtSvgSubpath, i));
    }
    if (comparison.has_changed) {
        change->edit.name = "path";
        bt_xml_edit_set(&change->edit, "d", comparison.data->str);
        for (guint i = 0; i < G_N_ELEMENTS(STALE); i++) {
            bt_xml_edit_set(&change->edit, STALE[i], NULL);
        }
    }
    /* A rule for its tag no longer finds a shape that has become a path. */
    static const BtStyle UNPAINTED = {.stroke_width = NAN};
    const bool loses_rules = comparison.has_changed && source->survey.has_sheet && !bt_svg_is(drawn->element, "path") &&
                             !bt_xml_attribute(drawn->element, "class") && !bt_xml_attribute(drawn->element, "fill") &&
                             !bt_xml_attribute(drawn->element, "style");
    bt_svg_repaint(&change->edit, drawn->element, loses_rules ? &UNPAINTED : &source->document->items[first]->style,
                   &bt_export_item(export, curves[0])->style,
                   source->page.millimetres * sqrt(fabs(bt_affine_determinant(drawn->matrix))),
                   source->survey.has_sheet);
    return true;
}
