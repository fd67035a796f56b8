#include "io/svg/walk.h"

#include "io/svg/paint.h"
#include "io/svg/shapes.h"

#include <glib/gi18n-lib.h>

/* The shares of the whole reading at which the walk starts and ends. */
static const double WALK_START = 0.4;
static const double WALK_END = 0.9;

static const int MOST_STOP_BYTES = 1024; /* each shape reads its gradient's stop again */

typedef struct {
    BtReader *reader;
    BtOutline *outline;
    BtSvgSheet *sheet;
    GHashTable *ids;
    double millimetres;   /* of the page's user unit */
    int shapes;           /* that have drawn anything */
    double bytes, walked; /* of all attributes */
    BtCopies copies;
    BtSvgSurvey *survey; /* or NULL */
} Walk;

/* What an element takes over from the one that it is drawn for. */
typedef struct {
    BtSvgFrame frame;
    BtSvgStyle paint;
    bool is_invisible;
    bool is_copy;
    int copy; /* in the survey */
    int depth;
    const BtXmlElement *use; /* that refers to the element directly, or NULL */
} Context;

bool bt_svg_is(const BtXmlElement *element, const char *name)
{
    return g_str_equal(element->name, name) &&
           (!*element->space || g_str_equal(element->space, "http://www.w3.org/2000/svg"));
}

static void collect(Walk *walk, const BtXmlElement *element)
{
    for (; element; element = element->next) {
        const char *id = bt_xml_attribute(element, "id");
        if (id && !g_hash_table_contains(walk->ids, id)) {
            g_hash_table_insert(walk->ids, (gpointer)id, (gpointer)element);
        }
        if (bt_svg_is(element, "style") && element->text) {
            walk->reader->line = element->line;
            if (walk->survey) {
                walk->survey->has_sheet = true;
            }
            bt_svg_sheet_add(walk->sheet, element->text->str);
        }
        walk->bytes += element->bytes;
        collect(walk, element->child);
    }
}

static void draw(Walk *walk, const BtXmlElement *element, Context context);

static void draw_children(Walk *walk, const BtXmlElement *element, Context context)
{
    context.use = NULL;
    for (const BtXmlElement *child = element->child; child && !walk->reader->error; child = child->next) {
        draw(walk, child, context);
    }
}

/* Counts a look at an element. */
static bool visit(Walk *walk, const BtXmlElement *element, const Context *context)
{
    walk->reader->line = element->line;
    if (context->is_copy) {
        return bt_reader_allows_copy(walk->reader, &walk->copies, element->bytes);
    }
    walk->walked += element->bytes;
    return bt_reader_reaches(walk->reader, WALK_START + (WALK_END - WALK_START) * walk->walked / (walk->bytes + 1));
}

/* The first child that asks for no extension and no particular language. */
static void draw_choice(Walk *walk, const BtXmlElement *element, Context context)
{
    context.use = NULL;
    for (const BtXmlElement *child = element->child; child && visit(walk, child, &context); child = child->next) {
        const bool is_note = bt_svg_is(child, "title") || bt_svg_is(child, "desc") || bt_svg_is(child, "metadata");
        if (!is_note && bt_svg_is(child, child->name) && !bt_xml_attribute(child, "requiredExtensions") &&
            !(bt_xml_attribute(child, "systemLanguage") && child->next)) {
            draw(walk, child, context);
            return;
        }
    }
}

static void draw_use(Walk *walk, const BtXmlElement *element, Context context)
{
    const char *link = bt_xml_attribute(element, "href");
    g_autofree char *trimmed = g_strstrip(g_strdup(link ? link : ""));
    const BtXmlElement *target = *trimmed == '#' ? g_hash_table_lookup(walk->ids, trimmed + 1) : NULL;
    if (!target || target == element) {
        bt_reader_leave_out(walk->reader, BT_LEFT_LINK);
        return;
    }
    const BtVec place = bt_svg_place_of(walk->reader, element, "x", "y", &context.frame);
    bt_outline_transform(walk->outline, bt_translation(place));
    context.is_copy = true;
    context.use = element;
    if (walk->survey) {
        g_array_append_val(walk->survey->copies, ((BtSvgCopy){element, target, context.copy, place}));
        context.copy = (int)walk->survey->copies->len;
    }
    draw(walk, target, context);
}

static double viewport_side(Walk *walk, const BtXmlElement *element, const Context *context, const char *name,
                            double whole)
{
    const double asked = context->use ? bt_svg_length_of(walk->reader, context->use, name, &context->frame) : NAN;
    const double side = isnan(asked) ? bt_svg_length_of(walk->reader, element, name, &context->frame) : asked;
    return isnan(side) ? whole : side;
}

/* An inner <svg>, or a <symbol>. */
static void draw_viewport(Walk *walk, const BtXmlElement *element, Context context)
{
    const BtVec place = bt_svg_place_of(walk->reader, element, "x", "y", &context.frame);
    const BtVec viewport = bt_vec(viewport_side(walk, element, &context, "width", creal(context.frame.size)),
                                  viewport_side(walk, element, &context, "height", cimag(context.frame.size)));
    if (creal(viewport) <= 0 || cimag(viewport) <= 0) {
        bt_reader_leave_out(walk->reader, BT_LEFT_HIDDEN);
        return;
    }
    bt_outline_transform(walk->outline, bt_translation(place));
    BtVec corner = 0;
    context.frame.size = viewport;
    if (bt_svg_view_box(walk->reader, element, &corner, &context.frame.size)) {
        bt_outline_transform(walk->outline, bt_svg_fit(element, corner, context.frame.size, viewport));
    }
    draw_children(walk, element, context);
}

static const char *name_of(const BtXmlElement *element)
{
    if (element->child && bt_svg_is(element->child, "title") && element->child->text) {
        return element->child->text->str;
    }
    const char *label = bt_xml_attribute(element, "inkscape:label");
    return label ? label : bt_xml_attribute(element, "id");
}

static double stroke_millimetres(const Walk *walk, const Context *context)
{
    const char *text = context->paint.value[BT_SVG_STROKE_WIDTH];
    const BtSvgFrame *frame = &context->frame;
    const double width = text ? bt_svg_length(text, cabs(frame->size) / G_SQRT2, frame->font_size) : NAN;
    return (width >= 0 ? width : 1) * sqrt(fabs(bt_affine_determinant(walk->outline->matrix))) * walk->millimetres;
}

/* The element that "#id" or "url(#id)" names, or NULL. */
static const BtXmlElement *find(const Walk *walk, const char *link)
{
    const char *id = link ? strchr(link, '#') : NULL;
    g_autofree char *name = id ? g_strndup(id + 1, strcspn(id + 1, ")'\" ")) : NULL;
    return name ? g_hash_table_lookup(walk->ids, name) : NULL;
}

/* Puts the colour of its middle stop in the place of a gradient. */
static void stand_in(const Walk *walk, const char **paint)
{
    static const int MOST_LINKS = 4;
    static const int MOST_STOPS = 64;
    const BtXmlElement *gradient = *paint && strstr(*paint, "url(") ? find(walk, *paint) : NULL;
    for (int i = 0; i < MOST_LINKS && gradient && !gradient->child; i++) {
        gradient = find(walk, bt_xml_attribute(gradient, "href"));
    }
    const BtXmlElement *middle = gradient ? gradient->child : NULL;
    int count = 0;
    for (const BtXmlElement *stop = middle; stop && count < MOST_STOPS; stop = stop->next) {
        middle = ++count % 2 == 1 && count > 1 ? middle->next : middle;
    }
    const char *colour = middle && middle->bytes < MOST_STOP_BYTES
                             ? bt_svg_style_of(walk->sheet, middle).value[BT_SVG_STOP_COLOR]
                             : NULL;
    if (colour) {
        *paint = colour;
        bt_reader_leave_out(walk->reader, BT_LEFT_PATTERN);
    }
}

static void draw_group(Walk *walk, const BtXmlElement *element, Context context)
{
    BtOutline *outline = walk->outline;
    const BtGroup *outer = outline->group;
    const bool is_layer = g_strcmp0(bt_xml_attribute(element, "inkscape:groupmode"), "layer") == 0;
    outline->group =
        bt_outline_group(outline, (BtGroup){(char *)name_of(element), (BtGroup *)outer, is_layer, .advance = NAN});
    draw_children(walk, element, context);
    outline->group = outer;
}

static void draw_shape(Walk *walk, const BtXmlElement *element, Context context)
{
    if (context.is_invisible) {
        bt_reader_leave_out(walk->reader, BT_LEFT_HIDDEN);
        return;
    }
    const guint first = walk->outline->strokes->len;
    walk->outline->name = name_of(element);
    bt_svg_shape(element->name)(walk->outline, element, &context.frame);
    bt_outline_lift(walk->outline);
    if (walk->outline->strokes->len > first) {
        const double stroke = stroke_millimetres(walk, &context);
        stand_in(walk, &context.paint.value[BT_SVG_FIRST_PAINT + BT_PAINT_FILL]);
        stand_in(walk, &context.paint.value[BT_SVG_STROKE]);
        bt_outline_paint(walk->outline, first, bt_svg_paint_of(walk->reader, &context.paint, stroke, ++walk->shapes));
        if (walk->survey) {
            g_array_append_val(walk->survey->shapes, ((BtSvgDrawn){element, context.copy, walk->outline->matrix}));
        }
    }
}

static void skip_text(Walk *walk, const BtXmlElement *element, Context context)
{
    bt_reader_leave_out(walk->reader, BT_LEFT_TEXT);
}

static void skip_image(Walk *walk, const BtXmlElement *element, Context context)
{
    bt_reader_leave_out(walk->reader, BT_LEFT_IMAGE);
}

typedef void (*Drawer)(Walk *walk, const BtXmlElement *element, Context context);

/* NULL for an element that is not rendered where it stands. */
static Drawer drawer_of(const BtXmlElement *element, const Context *context)
{
    static const struct {
        const char *name;
        Drawer draw;
    } DRAWERS[] = {{"g", draw_group},       {"a", draw_children},         {"svg", draw_viewport},
                   {"use", draw_use},       {"switch", draw_choice},      {"text", skip_text},
                   {"flowRoot", skip_text}, {"foreignObject", skip_text}, {"image", skip_image}};
    if (context->depth == 0) {
        return draw_children;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(DRAWERS); i++) {
        if (bt_svg_is(element, DRAWERS[i].name)) {
            return DRAWERS[i].draw;
        }
    }
    if (context->use && bt_svg_is(element, "symbol")) {
        return draw_viewport;
    }
    return bt_svg_shape(element->name) && bt_svg_is(element, element->name) ? draw_shape : NULL;
}

static void inherit(Walk *walk, const BtSvgStyle *style, Context *context)
{
    const char *font = style->value[BT_SVG_FONT_SIZE];
    const double size = font ? bt_svg_length(font, context->frame.font_size, context->frame.font_size) : NAN;
    context->frame.font_size = size > 0 ? size : context->frame.font_size;
    if (style->value[BT_SVG_VISIBILITY] && !bt_svg_style_is(style, BT_SVG_VISIBILITY, "inherit")) {
        context->is_invisible = bt_svg_style_is(style, BT_SVG_VISIBILITY, "hidden") ||
                                bt_svg_style_is(style, BT_SVG_VISIBILITY, "collapse");
    }
    for (BtSvgProperty i = BT_SVG_FIRST_PAINT; i < BT_SVG_PROPERTY_COUNT; i++) {
        if (style->value[i] && !bt_svg_style_is(style, i, "inherit")) {
            context->paint.value[i] = style->value[i];
        }
    }
    if (bt_svg_style_is(style, BT_SVG_CLIP_PATH, "url") || bt_svg_style_is(style, BT_SVG_MASK, "url")) {
        bt_reader_leave_out(walk->reader, BT_LEFT_CLIP);
    }
}

static void transform(Walk *walk, const BtSvgStyle *style)
{
    const char *text = style->value[BT_SVG_TRANSFORM];
    BtAffine matrix;
    if (text && !bt_svg_transform(text, &matrix)) {
        bt_reader_leave_out(walk->reader, style->rank[BT_SVG_TRANSFORM] > 0 ? BT_LEFT_STYLE : BT_LEFT_FAULT);
    } else if (text) {
        bt_outline_transform(walk->outline, matrix);
        if (style->value[BT_SVG_TRANSFORM_ORIGIN]) {
            bt_reader_leave_out(walk->reader, BT_LEFT_STYLE);
        }
    }
}

static void draw(Walk *walk, const BtXmlElement *element, Context context)
{
    const Drawer drawer = visit(walk, element, &context) ? drawer_of(element, &context) : NULL;
    if (!drawer) {
        return;
    }
    if (++context.depth > BT_MOST_NESTING) {
        bt_reader_refuse(walk->reader, BT_IO_ERROR_LIMIT,
                         _("copies are nested more deeply than the limit of %d; a “use” may refer to its own group"),
                         BT_MOST_NESTING);
        return;
    }
    const BtAffine outer = walk->outline->matrix;
    const BtSvgStyle style = bt_svg_style_of(walk->sheet, element);
    transform(walk, &style);
    if (bt_svg_style_is(&style, BT_SVG_DISPLAY, "none") || bt_affine_determinant(walk->outline->matrix) == 0) {
        bt_reader_leave_out(walk->reader, BT_LEFT_HIDDEN);
    } else {
        inherit(walk, &style, &context);
        drawer(walk, element, context);
    }
    walk->outline->matrix = outer;
}

int bt_svg_walk(BtOutline *outline, const BtXmlElement *root, const BtSvgPage *page, BtSvgSurvey *survey)
{
    g_auto(BtSvgSheet) sheet = bt_svg_sheet_start(outline->reader);
    g_autoptr(GHashTable) ids = g_hash_table_new(g_str_hash, g_str_equal);
    Walk walk = {outline->reader, outline, &sheet, ids, .millimetres = page->millimetres, .survey = survey};
    outline->matrix = page->stretch;
    collect(&walk, root);
    draw(&walk, root, (Context){.frame = {page->size, BT_SVG_USUAL_FONT_SIZE}});
    return walk.shapes;
}
