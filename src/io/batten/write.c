#include "io/batten/batten.h"

#include "model/links.h"
#include "text/json-write.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_WRITTEN = 16
};

/* One JSON object on its way out: first what the model holds, then the kept keys that it has not overtaken. */
typedef struct {
    BtJson *json;
    const char *written[MOST_WRITTEN];
    int count;
} Object;

static Object open_object(BtJson *json, const char *name, BtJsonLayout layout)
{
    bt_json_open(json, name, '{', layout);
    return (Object){.json = json};
}

static const char *key(Object *object, const char *name)
{
    g_assert(object->count < MOST_WRITTEN);
    return object->written[object->count++] = name;
}

static void close_object(const Object *object, const BtKeys *kept)
{
    for (int i = 0; i < bt_keys_count(kept); i++) {
        const BtKey old = bt_keys_at(kept, i);
        bool is_written = false;
        for (int k = 0; k < object->count; k++) {
            is_written = is_written || g_str_equal(object->written[k], old.name);
        }
        if (!is_written) {
            bt_json_raw(object->json, old.name, old.json);
        }
    }
    bt_json_close(object->json);
}

static void write_if_set(Object *object, const char *name, double value)
{
    if (!isnan(value)) {
        bt_json_number(object->json, key(object, name), value);
    }
}

static void write_if_true(Object *object, const char *name, bool value)
{
    if (value) {
        bt_json_bool(object->json, key(object, name), true);
    }
}

static void write_origin(Object *object, BtVec origin)
{
    write_if_set(object, "x", creal(origin));
    write_if_set(object, "y", cimag(origin));
}

static void write_point(BtJson *json, const BtPoint *point)
{
    Object object = open_object(json, NULL, BT_JSON_INLINE);
    bt_json_position(json, point->position);
    write_if_true(&object, "corner", point->corner);
    for (int side = 0; side < 2; side++) {
        for (int kind = 0; kind < 2; kind++) {
            write_if_set(&object, bt_pin_name((BtSide)side, (BtPinKind)kind), point->pin[side][kind]);
        }
    }
    write_if_set(&object, "speed", point->speed);
    if (point->span != BT_SPAN_FREE) {
        bt_json_string(json, key(&object, "span"), bt_span_type_name(point->span));
    }
    int count = 0;
    const BtVec *controls = bt_point_controls(point, &count);
    if (count > 0) {
        bt_json_points(json, key(&object, "controls"), controls, count);
    }
    close_object(&object, point->kept);
}

static void write_length(BtJson *json, const BtLength *length)
{
    const Object object = open_object(json, NULL, BT_JSON_INLINE);
    bt_json_integer(json, "from", length->from);
    bt_json_integer(json, "to", length->to);
    bt_json_number(json, "length", length->length);
    close_object(&object, length->kept);
}

static void write_link(Object *parent, BtEnd end, const BtLink *link, int target)
{
    Object object = open_object(parent->json, key(parent, bt_link_key(end)), BT_JSON_INLINE);
    bt_json_integer(object.json, "curve", target);
    bt_json_integer(object.json, "span", link->spot.span);
    write_if_set(&object, "share", link->spot.share);
    write_if_true(&object, "image", link->spot.on_reflection);
    bt_json_string(object.json, key(&object, "continuity"), bt_continuity_name(link->continuity));
    write_if_true(&object, "opposed", link->opposed);
    close_object(&object, link->kept);
}

static void write_relations(Object *object, const BtCurve *curve, GHashTable *index)
{
    if (curve->mirror.is_on) {
        Object mirror = open_object(object->json, key(object, "mirror"), BT_JSON_INLINE);
        write_origin(&mirror, curve->mirror.origin);
        write_if_set(&mirror, "angle", curve->mirror.angle);
        close_object(&mirror, curve->mirror.kept);
    }
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        const int target = bt_index_find(index, curve->links[end].curve);
        if (target >= 0) {
            write_link(object, end, &curve->links[end], target);
        }
    }
    const int reference = bt_index_find(index, curve->reference);
    if (reference >= 0) {
        bt_json_integer(object->json, key(object, "reference"), reference);
    }
}

static void write_picture(Object *parent, const BtPicture *picture)
{
    Object object = open_object(parent->json, key(parent, "picture"), BT_JSON_INLINE);
    g_autofree char *path = g_utf8_make_valid(picture->path, -1);
    bt_json_string(object.json, "path", path);
    write_origin(&object, picture->origin);
    write_if_set(&object, "pixel", picture->pixel);
    write_if_set(&object, "angle", picture->angle);
    write_if_set(&object, "opacity", picture->opacity);
    write_if_true(&object, "locked", picture->locked);
    close_object(&object, picture->kept);
}

static void write_guides(Object *parent, const BtDocument *document)
{
    bt_json_open(parent->json, key(parent, "guides"), '[', BT_JSON_LINES);
    for (const BtGuideLine *guide = document->guides; guide < document->guides + document->guide_count; guide++) {
        Object object = open_object(parent->json, NULL, BT_JSON_INLINE);
        write_if_set(&object, guide->upright ? "x" : "y", guide->position);
        close_object(&object, guide->kept);
    }
    bt_json_close(parent->json);
}

static void write_curve(BtJson *json, const BtCurve *curve, GHashTable *index)
{
    Object object = open_object(json, NULL, BT_JSON_LINES);
    if (curve->name) {
        bt_json_string(json, key(&object, "name"), curve->name);
    }
    bt_json_string(json, key(&object, "method"), curve->method);
    bt_json_bool(json, key(&object, "closed"), curve->closed);
    write_if_true(&object, "hidden", curve->hidden);
    write_if_true(&object, "locked", curve->locked);
    write_relations(&object, curve, index);
    bt_json_open(json, "points", '[', BT_JSON_LINES);
    for (int i = 0; i < curve->count; i++) {
        write_point(json, &curve->points[i]);
    }
    bt_json_close(json);
    if (curve->length_count > 0) {
        bt_json_open(json, key(&object, "lengths"), '[', BT_JSON_LINES);
        for (int i = 0; i < curve->length_count; i++) {
            write_length(json, &curve->lengths[i]);
        }
        bt_json_close(json);
    }
    if (curve->options) {
        const Object options = open_object(json, key(&object, "options"), BT_JSON_INLINE);
        close_object(&options, curve->options);
    }
    close_object(&object, curve->kept);
}

GBytes *bt_batten_write(BtExport *export, GError **error)
{
    const BtDocument *document = export->document;
    BtJson json = bt_json_start();
    Object object = open_object(&json, NULL, BT_JSON_LINES);
    bt_json_integer(&json, "batten", BT_FORMAT_VERSION);
    bt_json_string(&json, key(&object, "units"), bt_unit_name(document->unit));
    if (document->picture.path) {
        write_picture(&object, &document->picture);
    }
    if (document->guide_count > 0) {
        write_guides(&object, document);
    }
    g_autoptr(GHashTable) index = bt_document_index(document);
    bt_json_open(&json, "curves", '[', BT_JSON_LINES);
    for (int i = 0; i < document->count; i++) {
        write_curve(&json, document->curves[i], index);
    }
    bt_json_close(&json);
    close_object(&object, document->kept);

    g_autoptr(GBytes) contents = bt_json_finish_file(&json);
    if (g_bytes_get_size(contents) > (gsize)BT_MOST_FILE_MEGABYTES << 20) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("it would pass the limit of %d MB, and could not be opened again; split the document"),
                    BT_MOST_FILE_MEGABYTES);
        return NULL;
    }
    return g_steal_pointer(&contents);
}
