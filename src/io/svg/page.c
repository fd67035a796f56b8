#include "io/svg/page.h"

#include "numeric/decimal.h"
#include "text/json-read.h"
#include "text/json-write.h"

static const char UNIT_KEY[] = "unit";
static const char SHAPES_KEY[] = "shapes";
static const int SIDE_DIGITS = 12;
static const char *const ATTRIBUTES[] = {"width", "height", "viewBox", "preserveAspectRatio", NULL};

/* In px: the size that CSS gives a picture that has none. It matters only to percentages. */
static const double USUAL_WIDTH = 300;
static const double USUAL_HEIGHT = 150;
/* Scales that differ by a smaller share are the same. */
static const double SCALE_SLACK = 1e-12;

/* NAN unless the root has that side as a size of its own. */
static double side_of(BtReader *reader, const BtXmlElement *root, const char *name, bool *is_px)
{
    const char *text = bt_xml_attribute(root, name);
    const BtSvgFrame frame = {0, BT_SVG_USUAL_FONT_SIZE};
    const double side = bt_svg_length_of(reader, root, name, &frame);
    *is_px &= !(side > 0) || !strpbrk(text, "mitc"); /* mm, cm, in, pt or pc */
    return side > 0 ? side : NAN;
}

BtSvgPage bt_svg_page_of(BtReader *reader, const BtXmlElement *root, BtUnit unit)
{
    BtSvgPage page = {.rests_on_px = true};
    double width = side_of(reader, root, "width", &page.rests_on_px);
    double height = side_of(reader, root, "height", &page.rests_on_px);
    BtAffine fit = bt_translation(0);
    if (bt_svg_view_box(reader, root, &page.corner, &page.size)) {
        page.lacks_size = isnan(width) && isnan(height);
        const double aspect = creal(page.size) / cimag(page.size);
        width = !isnan(width) ? width : isnan(height) ? creal(page.size) : height * aspect;
        height = isnan(height) ? width / aspect : height;
        fit = bt_svg_fit(root, page.corner, page.size, bt_vec(width, height));
    } else {
        page.size = bt_vec(isnan(width) ? USUAL_WIDTH : width, isnan(height) ? USUAL_HEIGHT : height);
        page.rests_on_px = true;
    }
    const double mm = bt_unit_millimetres(BT_UNIT_PX);
    const double foot = isnan(height) ? 0 : height;
    page.stretch = (BtAffine){
        1, bt_vec(0, fabs(cimag(fit.y) / creal(fit.x) - 1) > SCALE_SLACK ? cimag(fit.y) / creal(fit.x) : 1), 0};
    page.millimetres = mm * creal(fit.x);
    const double px = mm / bt_unit_millimetres(unit);
    page.to_document = (BtAffine){px * creal(fit.x), bt_vec(0, -px * creal(fit.x)),
                                  px * bt_vec(creal(fit.origin), foot - cimag(fit.origin))};
    page.box = (BtBox){0, isnan(height) ? -INFINITY : 0, isnan(width) ? INFINITY : px * width, px * foot};
    return page;
}

BtSvgPage bt_svg_page_unscaled(const BtXmlElement *root)
{
    BtSvgPage page = bt_svg_page_of(&(BtReader){0}, root, BT_UNIT_PX);
    if (page.lacks_size) {
        const double left = creal(page.corner);
        page.to_document = (BtAffine){1, -I, bt_vec(0, cimag(page.corner + page.size))};
        page.box = (BtBox){left, 0, left + creal(page.size), cimag(page.size)};
    }
    page.is_unscaled = true;
    return page;
}

void bt_svg_page_keep(BtDocument *document, const BtXmlElement *root, const BtSvgPage *page)
{
    BtJson json = bt_json_start();
    bool has_page = false;
    bt_json_open(&json, NULL, '{', BT_JSON_INLINE);
    for (const char *const *name = ATTRIBUTES; *name; name++) {
        const char *value = bt_xml_attribute(root, *name);
        if (value) {
            bt_json_string(&json, *name, value);
            has_page = true;
        }
    }
    if (page->is_unscaled) {
        bt_json_string(&json, UNIT_KEY, bt_unit_name(document->unit));
    }
    if (page->shift != 0) {
        bt_json_position(&json, page->shift);
    }
    bt_json_if_number(&json, SHAPES_KEY, page->shapes > 0 ? (double)page->shapes : NAN);
    bt_json_close(&json);
    g_autofree char *text = bt_json_finish(&json);
    bt_document_keep(document, BT_SVG_PAGE_KEY, has_page || page->shapes > 0 ? text : NULL);
}

void bt_svg_page_name_unit(BtDocument *document, BtUnit unit)
{
    BtSvgPage page;
    g_auto(GStrv) attributes = bt_svg_page_recall(document, &page);
    document->unit = unit;
    if (attributes) {
        bt_svg_page_keep(document, &(BtXmlElement){.attributes = (const char **)attributes}, &page);
    }
}

GStrv bt_svg_page_recall(const BtDocument *document, BtSvgPage *page)
{
    g_autoptr(JsonNode) node = bt_json_from_text(bt_keys_find(document->kept, BT_SVG_PAGE_KEY));
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (const char *const *name = ATTRIBUTES; *name; name++) {
        const char *value = bt_json_string_of(bt_json_member(node, *name));
        if (value) {
            g_strv_builder_add_many(builder, *name, value, NULL);
        }
    }
    g_auto(GStrv) attributes = g_strv_builder_end(builder);
    const BtXmlElement root = {.attributes = (const char **)attributes};
    *page = bt_svg_page_of(&(BtReader){0}, &root, document->unit);
    const char *named = bt_json_string_of(bt_json_member(node, UNIT_KEY));
    BtUnit unit = document->unit;
    if (page->rests_on_px && named && bt_unit_parse(named, &unit)) {
        *page = bt_svg_page_unscaled(&root);
    }
    const double shapes = bt_json_number_of(bt_json_member(node, SHAPES_KEY));
    const BtVec shift =
        bt_vec(bt_json_number_of(bt_json_member(node, "x")), bt_json_number_of(bt_json_member(node, "y")));
    page->shapes = shapes >= 1 && shapes <= BT_MOST_DOCUMENT_POINTS ? (int)shapes : 0;
    page->shift = isfinite(cabs(shift)) ? shift : 0;
    const double factor = bt_unit_millimetres(unit) / bt_unit_millimetres(document->unit);
    const BtVec step = page->shift / bt_unit_millimetres(document->unit);
    const BtBox box = bt_box_scaled(page->box, factor);
    page->to_document = bt_affine_then(page->to_document, (BtAffine){factor, bt_vec(0, factor), step});
    page->box =
        (BtBox){box.left + creal(step), box.bottom + cimag(step), box.right + creal(step), box.top + cimag(step)};
    const bool is_sound = (*attributes || page->shapes > 0) && isnormal(page->millimetres) &&
                          isnormal(cimag(page->stretch.y)) && cabs(page->to_document.origin) <= BT_MOST_COORDINATE;
    return is_sound ? g_steal_pointer(&attributes) : NULL;
}

bool bt_document_page(const BtDocument *document, BtBox *box)
{
    BtSvgPage page = {0};
    g_auto(GStrv) attributes = document->page.is_set ? NULL : bt_svg_page_recall(document, &page);
    *box = document->page.is_set ? bt_page_box(document->page) : page.box;
    return document->page.is_set || (attributes && bt_box_size(page.box) <= BT_MOST_COORDINATE);
}

void bt_svg_page_resize(const BtSvgPage *page, BtBox box, BtXmlEdit *root)
{
    const double scale = 1 / creal(page->to_document.x);
    const double stretch = cimag(page->stretch.y);
    const BtVec corner = scale * conj(bt_vec(box.left, box.top) - page->to_document.origin);
    const BtVec size = scale * bt_vec(box.right - box.left, box.top - box.bottom);
    const double side_unit = page->millimetres / (page->rests_on_px ? bt_unit_millimetres(BT_UNIT_PX) : 1);
    for (int i = 0; i < 2; i++) {
        g_autofree char *side =
            g_strconcat(bt_decimal_rounded(side_unit * (i ? cimag(size) : creal(size)), SIDE_DIGITS).text,
                        page->rests_on_px ? "" : "mm", NULL);
        bt_xml_edit_set(root, ATTRIBUTES[i], page->lacks_size ? NULL : side);
    }
    g_autofree char *view = g_strjoin(" ", bt_decimal_rounded(creal(corner) + 0.0, SIDE_DIGITS).text,
                                      bt_decimal_rounded(cimag(corner) / stretch + 0.0, SIDE_DIGITS).text,
                                      bt_decimal_rounded(creal(size), SIDE_DIGITS).text,
                                      bt_decimal_rounded(cimag(size) / stretch, SIDE_DIGITS).text, NULL);
    bt_xml_edit_set(root, "viewBox", view);
    bt_xml_edit_set(root, "preserveAspectRatio", stretch == 1 ? NULL : "none");
}
