#include "io/svg/page.h"

#include "text/json-read.h"
#include "text/json-write.h"

static const char KEY[] = "svg_page";
static const char UNIT_KEY[] = "unit";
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

BtSvgPage bt_svg_page_of(BtReader *reader, const BtXmlElement *root)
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
    page.to_document = (BtAffine){mm * creal(fit.x), bt_vec(0, -mm * creal(fit.x)),
                                  mm * bt_vec(creal(fit.origin), foot - cimag(fit.origin))};
    page.box = (BtBox){0, isnan(height) ? -INFINITY : 0, isnan(width) ? INFINITY : mm * width, mm * foot};
    return page;
}

void bt_svg_page_unscale(BtSvgPage *page)
{
    const double left = creal(page->corner);
    page->to_document = (BtAffine){1, -I, bt_vec(0, cimag(page->corner + page->size))};
    page->box = (BtBox){left, 0, left + creal(page->size), cimag(page->size)};
    page->is_unscaled = true;
}

static void set_key(BtDocument *document, const char *json)
{
    g_autoptr(BtKeys) old = document->kept;
    document->kept = bt_keys_with(old, KEY, json);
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
    bt_json_close(&json);
    g_autofree char *text = bt_json_finish(&json);
    set_key(document, has_page ? text : NULL);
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

void bt_svg_page_take_over(BtDocument *document, const BtDocument *other)
{
    set_key(document, bt_keys_find(other->kept, KEY));
}

static void scale_page(BtSvgPage *page, double factor)
{
    const BtBox box = page->box;
    page->to_document = bt_affine_then(page->to_document, bt_scaling(0, factor, factor));
    page->box = (BtBox){factor * box.left, factor * box.bottom, factor * box.right, factor * box.top};
}

GStrv bt_svg_page_recall(const BtDocument *document, BtSvgPage *page)
{
    g_autoptr(JsonNode) node = bt_json_from_text(bt_keys_find(document->kept, KEY));
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (const char *const *name = ATTRIBUTES; *name; name++) {
        const char *value = bt_json_string_of(bt_json_member(node, *name));
        if (value) {
            g_strv_builder_add_many(builder, *name, value, NULL);
        }
    }
    g_auto(GStrv) attributes = g_strv_builder_end(builder);
    BtReader silent = {0};
    *page = bt_svg_page_of(&silent, &(BtXmlElement){.attributes = (const char **)attributes});
    const char *named = bt_json_string_of(bt_json_member(node, UNIT_KEY));
    BtUnit unit = BT_UNIT_MM;
    if (page->lacks_size && named && bt_unit_parse(named, &unit)) {
        bt_svg_page_unscale(page);
    }
    scale_page(page, bt_unit_millimetres(unit) / bt_unit_millimetres(document->unit));
    const bool is_sound = *attributes && isnormal(page->millimetres) && isnormal(cimag(page->stretch.y)) &&
                          cabs(page->to_document.origin) <= BT_MOST_COORDINATE;
    return is_sound ? g_steal_pointer(&attributes) : NULL;
}
