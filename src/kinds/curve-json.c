/* The keys of a curve in a document (docs/reference/document.md). */
#include "kinds/curve.h"

#include "kinds/curve-options.h"
#include "methods/method.h"
#include "model/links.h"
#include "model/mirror.h"
#include "model/round.h"
#include "numeric/decimal.h"
#include "text/own-keys.h"

#include <glib/gi18n-lib.h>

static const char *const RESERVED_IN_POINT[] = {"tolerance", "round", "width", "handles", NULL};
static const char *const RESERVED_IN_MIRROR[] = {"axes", NULL};
static const char *const SPOT_KEYS[] = {"span", "share", "image"};

static const char *side_name(int side)
{
    return side > 0 ? "left" : "right";
}

static bool read_span_type(BtFields *fields, BtSpanType *type)
{
    const char *name = NULL;
    if (!bt_fields_text(fields, "span", &name)) {
        return false;
    }
    for (int i = 0; i < BT_SPAN_TYPE_COUNT; i++) {
        if (g_strcmp0(name, bt_span_type_name((BtSpanType)i)) == 0) {
            *type = (BtSpanType)i;
            return true;
        }
    }
    return bt_fields_refuse_member(fields, "span", _("line, arc or clothoid"));
}

static bool read_controls(BtFields *fields, BtPoint *point)
{
    const int count = bt_fields_list(fields, "controls", false);
    if (count <= 0) {
        return count == 0;
    }
    g_autofree BtVec *controls = g_new(BtVec, count);
    for (int i = 0; i < count; i++) {
        controls[i] = bt_json_pair_of(bt_json_element(bt_fields_member(fields, "controls"), i));
        if (!(fabs(creal(controls[i])) <= BT_MOST_COORDINATE && fabs(cimag(controls[i])) <= BT_MOST_COORDINATE)) {
            return bt_fields_refuse(fields, BT_IO_ERROR_VALUE,
                                    _("controls[%d] should be [x, y], each a number of at most 1e9 in size"), i);
        }
    }
    point->controls = g_bytes_new(controls, count * sizeof(BtVec));
    return true;
}

static bool read_handles(BtFields *fields, BtPoint *point)
{
    const int count = bt_fields_list(fields, "handles", false);
    bool is_sound = count == 0 || count == BT_HANDLE_COUNT;
    for (int i = 0; i < count && is_sound; i++) {
        JsonNode *node = bt_json_element(bt_fields_member(fields, "handles"), i);
        bt_point_set_handle(point, i, bt_json_number_of(node));
        is_sound = JSON_NODE_HOLDS_NULL(node) || bt_point_handle(point, i) == bt_json_number_of(node);
    }
    return is_sound ||
           (count > 0 && bt_fields_refuse_member(fields, "handles",
                                                 _("four shares of the chord, each of which may be null: two from "
                                                   "0.001 to 10, and two from -10 to 10")));
}

static bool read_point(BtFields *fields, BtPoint *point)
{
    double x = 0;
    double y = 0;
    bool is_sound = bt_fields_coordinate(fields, "x", &x) && bt_fields_coordinate(fields, "y", &y);
    point->position = bt_vec(x, y);
    for (int side = 0; side < 2; side++) {
        for (int kind = 0; kind < 2; kind++) {
            is_sound = is_sound &&
                       bt_fields_number(fields, bt_pin_name((BtSide)side, (BtPinKind)kind), &point->pin[side][kind]);
        }
    }
    is_sound = is_sound && bt_fields_flag(fields, "corner", &point->corner) &&
               bt_fields_number(fields, "speed", &point->speed) && read_span_type(fields, &point->span) &&
               read_controls(fields, point) &&
               (fields->version < 2 ||
                (bt_fields_number_within(fields, "tolerance", 0, BT_MOST_COORDINATE, &point->tolerance) &&
                 bt_fields_number_within(fields, "width", 0, BT_MOST_COORDINATE, &point->width) &&
                 bt_round_read(fields, &point->round) && read_handles(fields, point)));
    point->kept = is_sound ? bt_own_keys_read(fields, RESERVED_IN_POINT) : NULL;
    return is_sound;
}

static bool read_length(BtFields *fields, int point_count, BtLength *length)
{
    if (!bt_fields_index(fields, "from", _("points"), point_count, &length->from) ||
        !bt_fields_index(fields, "to", _("points"), point_count, &length->to)) {
        return false;
    }
    const bool is_formula = fields->scope && bt_json_string_of(bt_fields_member(fields, "length"));
    length->length = bt_json_number_of(bt_fields_member(fields, "length"));
    if (is_formula ? !bt_fields_number(fields, "length", &length->length) : !bt_fields_take(fields, "length")) {
        return false;
    }
    if (!(length->length > 0)) {
        return bt_fields_refuse_member(fields, "length", _("a number above 0"));
    }
    length->kept = bt_fields_rest(fields);
    return true;
}

static bool read_gate(BtFields *fields, BtCurve *curve)
{
    double x = 0;
    double y = 0;
    const char *side = "";
    if (!bt_fields_coordinate(fields, "x", &x) || !bt_fields_coordinate(fields, "y", &y) ||
        !bt_fields_text(fields, "side", &side)) {
        return false;
    }
    if (!g_str_equal(side, side_name(1)) && !g_str_equal(side, side_name(-1))) {
        return bt_fields_refuse_member(fields, "side", _("left or right"));
    }
    g_autoptr(BtKeys) kept = bt_fields_rest(fields);
    bt_curve_add_gate(curve, (BtGate){bt_vec(x, y), g_str_equal(side, side_name(1)) ? 1 : -1, kept});
    return true;
}

static bool read_demands(BtFields *fields, BtCurve *curve)
{
    const int gates = bt_fields_list(fields, "gates", false);
    if (gates > BT_MOST_GATES) {
        return bt_fields_refuse(fields, BT_IO_ERROR_LIMIT, _("it has %d gates, and the limit for a curve is %d"), gates,
                                BT_MOST_GATES);
    }
    for (int i = 0; i < gates; i++) {
        BtFields child;
        if (!bt_fields_enter(fields, "gates", i, &child) || !read_gate(&child, curve)) {
            return false;
        }
    }
    return gates >= 0 && bt_fields_number(fields, "area", &curve->area);
}

static bool read_settings(BtFields *fields, BtCurve *curve)
{
    const char *method = BT_DEFAULT_METHOD;
    if (!bt_fields_text(fields, "method", &method) || !bt_fields_flag(fields, "closed", &curve->closed)) {
        return false;
    }
    curve->method = bt_method_find(method);
    if (!curve->method) {
        g_autofree char *names = bt_method_names();
        g_autofree char *wanted = g_strdup_printf(_("one of %s"), names);
        return bt_fields_refuse_member(fields, "method", wanted);
    }

    if (curve->method->approximates && fields->version < 2) {
        return bt_fields_refuse(fields, BT_IO_ERROR_VALUE,
                                _("method “%s” is not part of format 1; start the file with {\"batten\": 2"), method);
    }
    return bt_options_read(fields, curve);
}

static bool read_mirror(BtFields *parent, BtMirror *mirror)
{
    BtFields fields;
    if (!bt_fields_enter_member(parent, "mirror", &fields)) {
        return false;
    }
    if (!fields.object) {
        return true;
    }
    *mirror = (BtMirror){.is_on = true, .angle = 90, .axes = 1};
    double axes = 1;
    if (!bt_fields_origin(&fields, &mirror->origin) || !bt_fields_number(&fields, "angle", &mirror->angle) ||
        (fields.version >= 2 && !bt_fields_number_within(&fields, "axes", 1, BT_MOST_AXES, &axes))) {
        return false;
    }
    mirror->axes = (int)axes;
    mirror->kept = bt_own_keys_read(&fields, RESERVED_IN_MIRROR);
    return mirror->axes == axes || bt_fields_refuse_member(&fields, "axes", _("a whole number"));
}

static bool read_continuity(BtFields *fields, BtContinuity *continuity)
{
    const char *name = bt_continuity_name(BT_G2);
    if (!bt_fields_text(fields, "continuity", &name)) {
        return false;
    }
    for (*continuity = BT_G0; *continuity <= BT_G2; (*continuity)++) {
        if (g_str_equal(name, bt_continuity_name(*continuity))) {
            return true;
        }
    }
    return bt_fields_refuse_member(fields, "continuity", _("G0, G1 or G2"));
}

static bool read_link(BtFields *parent, const BtDocument *document, BtCurve *curve, BtEnd end)
{
    BtFields fields;
    if (!bt_fields_enter_member(parent, bt_link_key(end), &fields)) {
        return false;
    }
    if (!fields.object) {
        return true;
    }
    if (curve->closed || curve->count < 2) {
        return bt_fields_refuse(&fields, BT_IO_ERROR_VALUE,
                                _("only an open curve of two or more points has ends to link"));
    }
    BtLink *link = &curve->links[end];
    int index = 0;
    if (!bt_fields_index(&fields, "curve", _("curves"), document->count, &index)) {
        return false;
    }
    const BtCurve *other = bt_document_curve(document, index);
    link->item = document->items[index]->id;
    const bool is_sound =
        bt_spot_read(&fields, SPOT_KEYS, other ? MAX(bt_curve_span_count(other), 1) : G_MAXINT, &link->spot) &&
        read_continuity(&fields, &link->continuity) && bt_fields_flag(&fields, "opposed", &link->opposed);
    link->kept = is_sound ? bt_fields_rest(&fields) : NULL;
    return is_sound;
}

gpointer bt_curve_read(BtFields *fields, const BtKind *kind)
{
    const int count = bt_fields_list(fields, "points", true);
    if (count > BT_MOST_CURVE_POINTS) {
        bt_fields_refuse(fields, BT_IO_ERROR_LIMIT, _("it has %d points, and the limit for a curve is %d"), count,
                         BT_MOST_CURVE_POINTS);
    }
    if (count < 0 || count > BT_MOST_CURVE_POINTS) {
        return NULL;
    }
    g_autoptr(BtCurve) curve = bt_curve_new(count);
    BtFields child;
    for (int i = 0; i < count; i++) {
        if (!bt_fields_enter(fields, "points", i, &child) || !read_point(&child, &curve->points[i])) {
            return NULL;
        }
    }
    const int lengths = bt_fields_list(fields, "lengths", false);
    for (int i = 0; i < lengths; i++) {
        bt_curve_add_length(curve, 0, 0, 0);
        if (!bt_fields_enter(fields, "lengths", i, &child) || !read_length(&child, count, &curve->lengths[i])) {
            return NULL;
        }
    }
    if (lengths < 0 || !read_settings(fields, curve) || !read_mirror(fields, &curve->mirror) ||
        (fields->version >= 2 && !read_demands(fields, curve))) {
        return NULL;
    }
    return g_steal_pointer(&curve);
}

bool bt_curve_read_links(gpointer definition, BtFields *fields, const BtDocument *document)
{
    return read_link(fields, document, definition, BT_START) && read_link(fields, document, definition, BT_END);
}

static void write_handles(BtJson *json, const BtPoint *point)
{
    bt_json_open(json, "handles", '[', BT_JSON_INLINE);
    for (BtShapeHandle i = 0; i < BT_HANDLE_COUNT; i++) {
        bt_json_number(json, NULL, bt_point_handle(point, i));
    }
    bt_json_close(json);
}

static void write_point(BtJson *json, const BtPoint *point)
{
    bt_json_open_with(json, NULL, BT_JSON_INLINE, point->kept);
    bt_json_position(json, point->position);
    bt_json_if_true(json, "corner", point->corner);
    for (int side = 0; side < 2; side++) {
        for (int kind = 0; kind < 2; kind++) {
            bt_json_if_number(json, bt_pin_name((BtSide)side, (BtPinKind)kind), point->pin[side][kind]);
        }
    }
    bt_json_if_number(json, "speed", point->speed);
    bt_json_if_number(json, "tolerance", point->tolerance);
    bt_json_if_number(json, "width", point->width);
    bt_round_write(&point->round, json);
    if (point->span != BT_SPAN_FREE) {
        bt_json_string(json, "span", bt_span_type_name(point->span));
    }
    int count = 0;
    const BtVec *controls = bt_point_controls(point, &count);
    if (count > 0) {
        bt_json_points(json, "controls", controls, count);
    }
    if (point->handles) {
        write_handles(json, point);
    }
    bt_own_keys_close(json, point->kept, RESERVED_IN_POINT);
}

static void write_length(BtJson *json, const BtLength *length)
{
    bt_json_open_with(json, NULL, BT_JSON_INLINE, length->kept);
    bt_json_integer(json, "from", length->from);
    bt_json_integer(json, "to", length->to);
    bt_json_number(json, "length", length->length);
    bt_json_close_with(json, length->kept);
}

static void write_demands(BtJson *json, const BtCurve *curve)
{
    bt_json_if_number(json, "area", curve->area);
    if (curve->gate_count == 0) {
        return;
    }
    bt_json_open(json, "gates", '[', BT_JSON_LINES);
    for (const BtGate *gate = curve->gates; gate < curve->gates + curve->gate_count; gate++) {
        bt_json_open_with(json, NULL, BT_JSON_INLINE, gate->kept);
        bt_json_position(json, gate->position);
        bt_json_string(json, "side", side_name(gate->side));
        bt_json_close_with(json, gate->kept);
    }
    bt_json_close(json);
}

static void write_link(BtJson *json, BtEnd end, const BtLink *link, int target)
{
    bt_json_open_with(json, bt_link_key(end), BT_JSON_INLINE, link->kept);
    bt_json_integer(json, "curve", target);
    bt_spot_write(json, SPOT_KEYS, link->spot);
    bt_json_string(json, "continuity", bt_continuity_name(link->continuity));
    bt_json_if_true(json, "opposed", link->opposed);
    bt_json_close_with(json, link->kept);
}

static void write_relations(BtJson *json, const BtCurve *curve, const BtDocument *document)
{
    if (curve->mirror.is_on) {
        bt_json_open_with(json, "mirror", BT_JSON_INLINE, curve->mirror.kept);
        bt_json_position(json, curve->mirror.origin);
        bt_json_if_number(json, "angle", curve->mirror.angle);
        if (curve->mirror.axes > 1 || bt_keys_expression(curve->mirror.kept, "axes", 1)) {
            bt_json_number(json, "axes", curve->mirror.axes);
        }
        bt_own_keys_close(json, curve->mirror.kept, RESERVED_IN_MIRROR);
    }
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        const int target = bt_document_find(document, curve->links[end].item);
        if (target >= 0) {
            write_link(json, end, &curve->links[end], target);
        }
    }
}

int bt_curve_version(gconstpointer definition)
{
    const BtCurve *curve = definition;
    bool is_new = curve->method->approximates || !isnan(curve->area) || curve->gate_count > 0 ||
                  curve->mirror.axes > 1 || curve->links[BT_START].spot.image > 1 ||
                  curve->links[BT_END].spot.image > 1 || bt_options_version(curve) > 1;
    for (int i = 0; i < curve->count && !is_new; i++) {
        is_new = !isnan(curve->points[i].tolerance) || !isnan(curve->points[i].width) ||
                 bt_round_is_on(&curve->points[i].round) || curve->points[i].handles;
    }
    return is_new ? 2 : 1;
}

void bt_curve_write_heading(gconstpointer definition, BtJson *json)
{
    const BtCurve *curve = definition;
    bt_json_string(json, "method", curve->method->name);
    bt_json_bool(json, "closed", curve->closed);
}

void bt_curve_write(gconstpointer definition, const BtDocument *document, BtJson *json)
{
    const BtCurve *curve = definition;
    write_relations(json, curve, document);
    bt_json_open(json, "points", '[', BT_JSON_LINES);
    for (int i = 0; i < curve->count; i++) {
        write_point(json, &curve->points[i]);
    }
    bt_json_close(json);
    if (curve->length_count > 0) {
        bt_json_open(json, "lengths", '[', BT_JSON_LINES);
        for (int i = 0; i < curve->length_count; i++) {
            write_length(json, &curve->lengths[i]);
        }
        bt_json_close(json);
    }
    write_demands(json, curve);
    bt_options_write(curve, json);
}
