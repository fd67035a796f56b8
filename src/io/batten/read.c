#include "io/batten/batten.h"

#include "model/backdrop.h"
#include "model/links.h"
#include "numeric/decimal.h"
#include "text/json-read.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_TAKEN = 16
};

/* One JSON object on its way into the model. The members that the model does not take are kept as they are: those
 * that it does not know, and those that only state a default or null. */
typedef struct Fields Fields;
struct Fields {
    const Fields *parent;
    const char *list; /* the parent's member that holds it, */
    int index;        /* and its place in there, or -1 if that is no list */
    JsonObject *object;
    const char *taken[MOST_TAKEN];
    int taken_count;
    GError **error;
};

static void append_place(GString *place, const Fields *fields)
{
    if (fields->parent) {
        append_place(place, fields->parent);
        g_string_append_printf(place, "%s%s", place->len ? "." : "", fields->list);
        if (fields->index >= 0) {
            g_string_append_printf(place, "[%d]", fields->index);
        }
    }
}

static G_GNUC_PRINTF(3, 4) bool refuse(const Fields *fields, BtIoError code, const char *format, ...)
{
    g_autoptr(GString) message = g_string_new(NULL);
    append_place(message, fields);
    g_string_append(message, message->len ? ": " : "");
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(message, format, arguments);
    va_end(arguments);
    g_set_error_literal(fields->error, BT_IO_ERROR, code, message->str);
    return false;
}

/* Refuses a member that is missing, or is not what is `wanted`. */
static bool refuse_member(const Fields *fields, const char *name, const char *wanted)
{
    JsonNode *node = json_object_get_member(fields->object, name);
    if (!node) {
        return refuse(fields, BT_IO_ERROR_VALUE, _("“%s” is missing; it should be %s"), name, wanted);
    }
    g_autofree char *json = bt_json_text(node);
    g_autofree char *quoted = bt_quote_for_message(json);
    return refuse(fields, BT_IO_ERROR_VALUE, _("“%s” is %s; it should be %s"), name, quoted, wanted);
}

/* The member, or NULL if it is absent or null. */
static JsonNode *member(const Fields *fields, const char *name)
{
    JsonNode *node = json_object_get_member(fields->object, name);
    return node && !JSON_NODE_HOLDS_NULL(node) ? node : NULL;
}

static bool take(Fields *fields, const char *name)
{
    g_assert(fields->taken_count < MOST_TAKEN);
    fields->taken[fields->taken_count++] = name;
    return true;
}

static BtKeys *remaining_keys(const Fields *fields)
{
    if ((int)json_object_get_size(fields->object) == fields->taken_count) {
        return NULL;
    }
    g_autoptr(GArray) keys = g_array_new(FALSE, FALSE, sizeof(BtKey));
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    JsonObjectIter members;
    const char *name = NULL;
    JsonNode *node = NULL;
    json_object_iter_init_ordered(&members, fields->object);
    while (json_object_iter_next_ordered(&members, &name, &node)) {
        bool is_taken = false;
        for (int i = 0; i < fields->taken_count; i++) {
            is_taken = is_taken || g_str_equal(fields->taken[i], name);
        }
        if (!is_taken) {
            g_ptr_array_add(texts, bt_json_text(node));
            g_array_append_val(keys, ((BtKey){name, texts->pdata[texts->len - 1]}));
        }
    }
    return bt_keys_new((const BtKey *)keys->data, (int)keys->len);
}

static bool holds(JsonNode *node, GType type)
{
    return node && json_node_get_value_type(node) == type;
}

/* NAN if the node is no number. */
static double number_of(JsonNode *node)
{
    return holds(node, G_TYPE_DOUBLE) || holds(node, G_TYPE_INT64) ? json_node_get_double(node) : NAN;
}

/* The readers of optional members leave their output as it is if the member is absent. */

static bool read_number(Fields *fields, const char *name, double *value)
{
    if (!member(fields, name)) {
        return true;
    }
    *value = number_of(member(fields, name));
    return isnan(*value) ? refuse_member(fields, name, _("a number")) : take(fields, name);
}

static bool read_flag(Fields *fields, const char *name, bool *value)
{
    JsonNode *node = member(fields, name);
    if (node && !holds(node, G_TYPE_BOOLEAN)) {
        return refuse_member(fields, name, _("true or false"));
    }
    *value = node && json_node_get_boolean(node);
    return !*value || take(fields, name);
}

static bool read_text(Fields *fields, const char *name, const char **value)
{
    JsonNode *node = member(fields, name);
    if (node && !holds(node, G_TYPE_STRING)) {
        return refuse_member(fields, name, _("a text in quotes"));
    }
    *value = node ? json_node_get_string(node) : *value;
    return !node || take(fields, name);
}

/* Returns the length of a list, or -1 after an error. */
static int read_list(Fields *fields, const char *name, bool is_required)
{
    JsonNode *node = member(fields, name);
    if (node ? !JSON_NODE_HOLDS_ARRAY(node) : is_required) {
        refuse_member(fields, name, _("a list in square brackets"));
        return -1;
    }
    const int count = node ? (int)json_array_get_length(json_node_get_array(node)) : 0;
    if (count > 0 || is_required) {
        take(fields, name);
    }
    return count;
}

static JsonNode *element(const Fields *fields, const char *list, int index)
{
    return json_array_get_element(json_object_get_array_member(fields->object, list), index);
}

static bool enter(const Fields *parent, const char *list, int index, Fields *child)
{
    JsonNode *node = element(parent, list, index);
    *child = (Fields){.parent = parent, .list = list, .index = index, .error = parent->error};
    child->object = JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
    return child->object || refuse(child, BT_IO_ERROR_VALUE, _("this should be an object in curly brackets"));
}

/* Enters a member that is an object. If it is absent, so is `child->object`. */
static bool enter_member(Fields *parent, const char *name, Fields *child)
{
    JsonNode *node = member(parent, name);
    if (node && !JSON_NODE_HOLDS_OBJECT(node)) {
        *child = (Fields){0};
        return refuse_member(parent, name, _("an object in curly brackets"));
    }
    *child = (Fields){parent, name, -1, node ? json_node_get_object(node) : NULL, .error = parent->error};
    return !node || take(parent, name);
}

static bool read_number_within(Fields *fields, const char *name, double least, double most, double *value)
{
    if (!member(fields, name)) {
        return true;
    }
    *value = number_of(member(fields, name));
    if (!(*value >= least && *value <= most)) {
        g_autofree char *wanted =
            g_strdup_printf(_("a number from %s to %s"), bt_decimal_exact(least).text, bt_decimal_exact(most).text);
        return refuse_member(fields, name, wanted);
    }
    return take(fields, name);
}

/* The optional members "x" and "y". */
static bool read_origin(Fields *fields, BtVec *origin)
{
    double x = 0;
    double y = 0;
    const bool is_sound = read_number_within(fields, "x", -BT_MOST_COORDINATE, BT_MOST_COORDINATE, &x) &&
                          read_number_within(fields, "y", -BT_MOST_COORDINATE, BT_MOST_COORDINATE, &y);
    *origin = bt_vec(x, y);
    return is_sound;
}

static bool read_coordinate(Fields *fields, const char *name, double *value)
{
    *value = number_of(member(fields, name));
    if (!(fabs(*value) <= BT_MOST_COORDINATE)) {
        return refuse_member(fields, name, isnan(*value) ? _("a number") : _("at most 1e9 in size"));
    }
    return take(fields, name);
}

static bool read_span_type(Fields *fields, BtSpanType *type)
{
    const char *name = NULL;
    if (!read_text(fields, "span", &name)) {
        return false;
    }
    for (int i = 0; i < BT_SPAN_TYPE_COUNT; i++) {
        if (g_strcmp0(name, bt_span_type_name((BtSpanType)i)) == 0) {
            *type = (BtSpanType)i;
            return true;
        }
    }
    return refuse_member(fields, "span", _("line, arc or clothoid"));
}

static bool read_controls(Fields *fields, BtPoint *point)
{
    const int count = read_list(fields, "controls", false);
    if (count <= 0) {
        return count == 0;
    }
    g_autofree BtVec *controls = g_new(BtVec, count);
    for (int i = 0; i < count; i++) {
        JsonNode *node = element(fields, "controls", i);
        JsonArray *pair = JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
        const bool is_pair = pair && json_array_get_length(pair) == 2;
        const double x = is_pair ? number_of(json_array_get_element(pair, 0)) : NAN;
        const double y = is_pair ? number_of(json_array_get_element(pair, 1)) : NAN;
        if (!(fabs(x) <= BT_MOST_COORDINATE && fabs(y) <= BT_MOST_COORDINATE)) {
            return refuse(fields, BT_IO_ERROR_VALUE,
                          _("controls[%d] should be [x, y], each a number of at most 1e9 in size"), i);
        }
        controls[i] = bt_vec(x, y);
    }
    point->controls = g_bytes_new(controls, count * sizeof(BtVec));
    return true;
}

static bool read_point(Fields *fields, BtPoint *point)
{
    double x = 0;
    double y = 0;
    bool is_sound = read_coordinate(fields, "x", &x) && read_coordinate(fields, "y", &y);
    point->position = bt_vec(x, y);
    for (int side = 0; side < 2; side++) {
        for (int kind = 0; kind < 2; kind++) {
            is_sound =
                is_sound && read_number(fields, bt_pin_name((BtSide)side, (BtPinKind)kind), &point->pin[side][kind]);
        }
    }
    is_sound = is_sound && read_flag(fields, "corner", &point->corner) && read_number(fields, "speed", &point->speed) &&
               read_span_type(fields, &point->span) && read_controls(fields, point);
    point->kept = is_sound ? remaining_keys(fields) : NULL;
    return is_sound;
}

/* `things` names what there are `count` of. */
static bool read_index(Fields *fields, const char *name, const char *things, int count, int *index)
{
    const double value = number_of(member(fields, name));
    if (!(value >= 0 && value < count && value == floor(value))) {
        g_autofree char *wanted = g_strdup_printf(_("the index of one of the %d %s, counted from 0"), count, things);
        return refuse_member(fields, name, wanted);
    }
    *index = (int)value;
    return take(fields, name);
}

static bool read_length(Fields *fields, int point_count, BtLength *length)
{
    if (!read_index(fields, "from", _("points"), point_count, &length->from) ||
        !read_index(fields, "to", _("points"), point_count, &length->to)) {
        return false;
    }
    length->length = number_of(member(fields, "length"));
    if (!(length->length > 0)) {
        return refuse_member(fields, "length", _("a number above 0"));
    }
    take(fields, "length");
    length->kept = remaining_keys(fields);
    return true;
}

static bool read_settings(Fields *fields, BtCurve *curve)
{
    const char *name = NULL;
    const char *method = BT_DEFAULT_METHOD;
    if (!read_text(fields, "name", &name) || !read_text(fields, "method", &method) ||
        !read_flag(fields, "closed", &curve->closed) || !read_flag(fields, "hidden", &curve->hidden) ||
        !read_flag(fields, "locked", &curve->locked)) {
        return false;
    }
    if (!bt_method_find(method)) {
        g_autofree char *names = bt_method_names();
        g_autofree char *wanted = g_strdup_printf(_("one of %s"), names);
        return refuse_member(fields, "method", wanted);
    }
    curve->name = g_strdup(name);
    g_free(curve->method);
    curve->method = g_strdup(method);

    JsonNode *options = member(fields, "options");
    if (options && !JSON_NODE_HOLDS_OBJECT(options)) {
        return refuse_member(fields, "options", _("an object in curly brackets"));
    }
    curve->options = options ? remaining_keys(&(Fields){.object = json_node_get_object(options)}) : NULL;
    return !curve->options || take(fields, "options");
}

static bool read_mirror(Fields *parent, BtMirror *mirror)
{
    Fields fields;
    if (!enter_member(parent, "mirror", &fields)) {
        return false;
    }
    if (!fields.object) {
        return true;
    }
    *mirror = (BtMirror){.is_on = true, .angle = 90};
    const bool is_sound = read_origin(&fields, &mirror->origin) && read_number(&fields, "angle", &mirror->angle);
    mirror->kept = is_sound ? remaining_keys(&fields) : NULL;
    return is_sound;
}

static bool read_continuity(Fields *fields, BtContinuity *continuity)
{
    const char *name = bt_continuity_name(BT_G2);
    if (!read_text(fields, "continuity", &name)) {
        return false;
    }
    for (*continuity = BT_G0; *continuity <= BT_G2; (*continuity)++) {
        if (g_str_equal(name, bt_continuity_name(*continuity))) {
            return true;
        }
    }
    return refuse_member(fields, "continuity", _("G0, G1 or G2"));
}

static bool read_link(Fields *parent, const BtDocument *document, BtCurve *curve, BtEnd end)
{
    Fields fields;
    if (!enter_member(parent, bt_link_key(end), &fields)) {
        return false;
    }
    if (!fields.object) {
        return true;
    }
    if (curve->closed || curve->count < 2) {
        return refuse(&fields, BT_IO_ERROR_VALUE, _("only an open curve of two or more points has ends to link"));
    }
    BtLink *link = &curve->links[end];
    int index = 0;
    if (!read_index(&fields, "curve", _("curves"), document->count, &index)) {
        return false;
    }
    const BtCurve *other = document->curves[index];
    link->curve = other->id;
    const bool is_sound =
        read_index(&fields, "span", _("spans of that curve"), MAX(bt_curve_span_count(other), 1), &link->spot.span) &&
        read_number_within(&fields, "share", 0, 1, &link->spot.share) &&
        read_flag(&fields, "image", &link->spot.on_reflection) && read_continuity(&fields, &link->continuity) &&
        read_flag(&fields, "opposed", &link->opposed);
    link->kept = is_sound ? remaining_keys(&fields) : NULL;
    return is_sound;
}

/* What a curve says of other curves. It is read once all of them are there, and completes the curve. */
static bool read_relations(Fields *fields, const BtDocument *document, int index)
{
    BtCurve *curve = document->curves[index];
    if (member(fields, "reference")) {
        int other = 0;
        if (!read_index(fields, "reference", _("curves"), document->count, &other)) {
            return false;
        }
        if (other == index) {
            return refuse_member(fields, "reference", _("the index of another curve"));
        }
        curve->reference = document->curves[other]->id;
    }
    if (!read_link(fields, document, curve, BT_START) || !read_link(fields, document, curve, BT_END)) {
        return false;
    }
    curve->kept = remaining_keys(fields);
    return true;
}

static BtCurve *read_curve(Fields *fields)
{
    const int count = read_list(fields, "points", true);
    if (count > BT_MOST_CURVE_POINTS) {
        refuse(fields, BT_IO_ERROR_LIMIT, _("it has %d points, and the limit for a curve is %d"), count,
               BT_MOST_CURVE_POINTS);
    }
    if (count < 0 || count > BT_MOST_CURVE_POINTS) {
        return NULL;
    }
    g_autoptr(BtCurve) curve = bt_curve_new(count);
    Fields child;
    for (int i = 0; i < count; i++) {
        if (!enter(fields, "points", i, &child) || !read_point(&child, &curve->points[i])) {
            return NULL;
        }
    }
    const int lengths = read_list(fields, "lengths", false);
    for (int i = 0; i < lengths; i++) {
        bt_curve_add_length(curve, 0, 0, 0);
        if (!enter(fields, "lengths", i, &child) || !read_length(&child, count, &curve->lengths[i])) {
            return NULL;
        }
    }
    if (lengths < 0 || !read_settings(fields, curve) || !read_mirror(fields, &curve->mirror)) {
        return NULL;
    }
    return g_steal_pointer(&curve);
}

static bool read_version(Fields *fields)
{
    const double version = number_of(member(fields, "batten"));
    if (version > BT_FORMAT_VERSION) {
        return refuse(fields, BT_IO_ERROR_VALUE,
                      _("it has format version %s, and this Batten reads up to %d; use a later Batten"),
                      bt_decimal_exact(version).text, BT_FORMAT_VERSION);
    }
    return version == 1 ? take(fields, "batten") : refuse_member(fields, "batten", _("the format's version, 1"));
}

static bool read_unit(Fields *fields, BtReading *reading, BtUnit *unit)
{
    const char *name = NULL;
    if (!read_text(fields, "units", &name)) {
        return false;
    }
    reading->has_own_unit = name != NULL;
    *unit = reading->unit;
    if (name && !bt_unit_parse(name, unit)) {
        g_autofree char *wanted = g_strdup_printf(_("one of %s"), BT_UNIT_NAMES);
        return refuse_member(fields, "units", wanted);
    }
    return true;
}

static bool read_picture(Fields *parent, BtPicture *picture)
{
    Fields fields;
    if (!enter_member(parent, "picture", &fields)) {
        return false;
    }
    if (!fields.object) {
        return true;
    }
    const char *path = "";
    if (!read_text(&fields, "path", &path)) {
        return false;
    }
    if (!*path) {
        return refuse_member(&fields, "path", _("the name of a PNG or JPEG file"));
    }
    *picture = (BtPicture){.path = g_strdup(path), .pixel = 1, .opacity = BT_PICTURE_OPACITY};
    const bool is_sound = read_origin(&fields, &picture->origin) &&
                          read_number_within(&fields, "pixel", BT_LEAST_PIXEL, BT_MOST_COORDINATE, &picture->pixel) &&
                          read_number(&fields, "angle", &picture->angle) &&
                          read_number_within(&fields, "opacity", 0, 1, &picture->opacity) &&
                          read_flag(&fields, "locked", &picture->locked);
    picture->kept = is_sound ? remaining_keys(&fields) : NULL;
    return is_sound;
}

static bool read_guide(Fields *fields, BtGuideLine *guide)
{
    guide->upright = member(fields, "x") != NULL;
    if (guide->upright == (member(fields, "y") != NULL)) {
        return refuse(fields, BT_IO_ERROR_VALUE, _("a guide has either “x”, to stand upright, or “y”, to lie level"));
    }
    const bool is_sound = read_coordinate(fields, guide->upright ? "x" : "y", &guide->position);
    guide->kept = is_sound ? remaining_keys(fields) : NULL;
    return is_sound;
}

static bool read_guides(Fields *fields, BtDocument *document)
{
    const int count = read_list(fields, "guides", false);
    if (count > BT_MOST_GUIDES) {
        return refuse(fields, BT_IO_ERROR_LIMIT, _("it has %d guides, and the limit is %d"), count, BT_MOST_GUIDES);
    }
    document->guide_count = MAX(count, 0);
    document->guides = g_new0(BtGuideLine, document->guide_count);
    for (int i = 0; i < count; i++) {
        Fields child;
        if (!enter(fields, "guides", i, &child) || !read_guide(&child, &document->guides[i])) {
            return false;
        }
    }
    return count >= 0;
}

static bool read_curves(Fields *fields, BtDocument *document)
{
    const int count = read_list(fields, "curves", true);
    g_autoptr(GArray) children = g_array_new(FALSE, FALSE, sizeof(Fields));
    int points = 0;
    for (int i = 0; i < count; i++) {
        Fields child;
        g_autoptr(BtCurve) curve = enter(fields, "curves", i, &child) ? read_curve(&child) : NULL;
        if (!curve) {
            return false;
        }
        points += curve->count;
        if (points > BT_MOST_DOCUMENT_POINTS) {
            return refuse(&child, BT_IO_ERROR_LIMIT, _("the document passes the limit of %d points here"),
                          BT_MOST_DOCUMENT_POINTS);
        }
        bt_document_append(document, curve);
        g_array_append_val(children, child);
    }
    for (int i = 0; i < count; i++) {
        if (!read_relations(&g_array_index(children, Fields, i), document, i)) {
            return false;
        }
    }
    const int looped = bt_document_find_cycle(document);
    if (looped >= 0) {
        return refuse(&g_array_index(children, Fields, looped), BT_IO_ERROR_VALUE,
                      _("its links lead back to itself; remove one link of that cycle"));
    }
    return count >= 0;
}

BtDocument *bt_batten_read(GBytes *contents, BtReading *reading, GError **error)
{
    g_autoptr(JsonNode) root = bt_json_parse(contents, error);
    if (!root) {
        return NULL;
    }
    Fields fields = {.object = JSON_NODE_HOLDS_OBJECT(root) ? json_node_get_object(root) : NULL, .error = error};
    if (!fields.object) {
        refuse(&fields, BT_IO_ERROR_VALUE, _("this is no Batten document, which starts with {\"batten\": 1"));
        return NULL;
    }
    g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
    if (!read_version(&fields) || !read_unit(&fields, reading, &document->unit) || !read_curves(&fields, document) ||
        !read_picture(&fields, &document->picture) || !read_guides(&fields, document)) {
        return NULL;
    }
    document->kept = remaining_keys(&fields);
    return g_steal_pointer(&document);
}
