#include "io/batten/batten.h"

#include "kinds/curve.h"
#include "kinds/kinds.h"
#include "model/backdrop.h"
#include "numeric/decimal.h"

#include "kinds/limits.h"
#include "text/own-keys.h"
#include <glib/gi18n-lib.h>

/* NULL after an error. */
static const BtKind *find_kind(BtFields *fields)
{
    const BtKind *kind = NULL;
    for (const BtKind *const *row = bt_kinds; *row && fields->version >= 2; row++) {
        if (bt_fields_member(fields, (*row)->key) && kind) {
            bt_fields_refuse(fields, BT_IO_ERROR_VALUE, _("it has both “%s” and “%s”; keep one"), kind->key,
                             (*row)->key);
            return NULL;
        }
        kind = bt_fields_member(fields, (*row)->key) ? *row : kind;
    }
    for (const BtKind *const *row = bt_kinds; *row && !kind && !bt_fields_member(fields, bt_kind_curve.key); row++) {
        if (bt_fields_member(fields, (*row)->key)) {
            bt_fields_refuse(fields, BT_IO_ERROR_VALUE,
                             _("“%s” is not part of format 1; start the file with {\"batten\": 2"), (*row)->key);
            return NULL;
        }
    }
    return kind ? kind : &bt_kind_curve;
}

static BtItem *read_item(BtFields *fields, const GPtrArray *groups)
{
    const BtKind *kind = find_kind(fields);
    gpointer definition = kind ? kind->read(fields, kind) : NULL;
    if (!definition) {
        return NULL;
    }
    g_autoptr(BtItem) item = bt_item_new(kind, definition);
    g_atomic_rc_box_release(definition); /* the item has it now */
    const char *name = NULL;
    if (!bt_fields_text(fields, "name", &name) || !bt_fields_flag(fields, "hidden", &item->hidden) ||
        !bt_fields_flag(fields, "locked", &item->locked) ||
        (fields->version >= 2 && !bt_trim_read(fields, &item->trim))) {
        return NULL;
    }
    if (fields->version >= 2 && bt_fields_member(fields, "group")) {
        int group = 0;
        if (!bt_fields_index(fields, "group", _("groups"), (int)groups->len, &group)) {
            return NULL;
        }
        bt_item_group(item, groups->pdata[group]);
    }
    item->name = g_strdup(name);
    item->style = bt_style_read(fields);
    return g_steal_pointer(&item);
}

/* What an item says of others. It is read once all of them are there, and completes the item. */
static bool read_relations(BtFields *fields, const BtDocument *document, int index)
{
    BtItem *item = document->items[index];
    if (bt_fields_member(fields, "reference")) {
        int other = 0;
        if (!bt_fields_index(fields, "reference", _("curves"), document->count, &other)) {
            return false;
        }
        if (other == index) {
            return bt_fields_refuse_member(fields, "reference", _("the index of another curve"));
        }
        item->reference = document->items[other]->id;
    }
    if (item->kind->read_inputs && !item->kind->read_inputs(item->definition, fields, document)) {
        return false;
    }
    item->kept = bt_own_keys_read(fields, BT_RESERVED_IN_ITEM);
    return true;
}

static bool read_version(BtFields *fields)
{
    const double version = bt_json_number_of(bt_fields_member(fields, "batten"));
    if (version > BT_FORMAT_VERSION) {
        return bt_fields_refuse(fields, BT_IO_ERROR_VALUE,
                                _("it has format version %s, and this Batten reads up to %d; use a later Batten"),
                                bt_decimal_exact(version).text, BT_FORMAT_VERSION);
    }
    if (version != 1 && version != 2) {
        return bt_fields_refuse_member(fields, "batten", _("the format's version, 1 or 2"));
    }
    fields->version = (int)version;
    return bt_fields_take(fields, "batten");
}

static bool read_unit(BtFields *fields, BtReading *reading, BtUnit *unit)
{
    const char *name = NULL;
    if (!bt_fields_text(fields, "units", &name)) {
        return false;
    }
    reading->has_own_unit = name != NULL;
    *unit = reading->unit;
    if (name && !bt_unit_parse(name, unit)) {
        g_autofree char *wanted = g_strdup_printf(_("one of %s"), BT_UNIT_NAMES);
        return bt_fields_refuse_member(fields, "units", wanted);
    }
    return true;
}

static bool read_picture(BtFields *parent, BtPicture *picture)
{
    BtFields fields;
    if (!bt_fields_enter_member(parent, "picture", &fields)) {
        return false;
    }
    if (!fields.object) {
        return true;
    }
    const char *path = "";
    if (!bt_fields_text(&fields, "path", &path)) {
        return false;
    }
    if (!*path) {
        return bt_fields_refuse_member(&fields, "path", _("the name of a PNG or JPEG file"));
    }
    *picture = (BtPicture){.path = g_strdup(path), .pixel = 1, .opacity = BT_PICTURE_OPACITY};
    const bool is_sound =
        bt_fields_origin(&fields, &picture->origin) &&
        bt_fields_number_within(&fields, "pixel", BT_LEAST_PIXEL, BT_MOST_COORDINATE, &picture->pixel) &&
        bt_fields_number(&fields, "angle", &picture->angle) &&
        bt_fields_number_within(&fields, "opacity", 0, 1, &picture->opacity) &&
        bt_fields_flag(&fields, "locked", &picture->locked);
    picture->kept = is_sound ? bt_fields_rest(&fields) : NULL;
    return is_sound;
}

static bool read_page(BtFields *file, BtPage *page)
{
    static const double LEAST_SIDE = 1e-9;
    BtFields fields = {0};
    if (file->version >= 2 && !bt_fields_enter_member(file, "page", &fields)) {
        return false;
    }
    if (!fields.object) {
        return true;
    }
    BtVec corner = 0;
    double sides[2];
    fields.scope = NULL;
    for (int i = 0; i < 2; i++) {
        const char *name = i ? "height" : "width";
        if (!bt_fields_member(&fields, name)) {
            return bt_fields_refuse_member(&fields, name, _("a number"));
        }
        if (!bt_fields_number_within(&fields, name, LEAST_SIDE, BT_MOST_COORDINATE, &sides[i])) {
            return false;
        }
    }
    if (!bt_fields_origin(&fields, &corner)) {
        return false;
    }
    *page = (BtPage){true, corner, bt_vec(sides[0], sides[1]), bt_fields_rest(&fields)};
    return true;
}

static bool read_guide(BtFields *fields, BtGuideLine *guide)
{
    guide->upright = bt_fields_member(fields, "x") != NULL;
    if (guide->upright == (bt_fields_member(fields, "y") != NULL)) {
        return bt_fields_refuse(fields, BT_IO_ERROR_VALUE,
                                _("a guide has either “x”, to stand upright, or “y”, to lie level"));
    }
    const bool is_sound = bt_fields_coordinate(fields, guide->upright ? "x" : "y", &guide->position);
    guide->kept = is_sound ? bt_fields_rest(fields) : NULL;
    return is_sound;
}

static bool read_guides(BtFields *fields, BtDocument *document)
{
    const int count = bt_fields_list(fields, "guides", false);
    if (count > BT_MOST_GUIDES) {
        return bt_fields_refuse(fields, BT_IO_ERROR_LIMIT, _("it has %d guides, and the limit is %d"), count,
                                BT_MOST_GUIDES);
    }
    document->guide_count = MAX(count, 0);
    document->guides = g_new0(BtGuideLine, document->guide_count);
    for (int i = 0; i < count; i++) {
        BtFields child;
        if (!bt_fields_enter(fields, "guides", i, &child) || !read_guide(&child, &document->guides[i])) {
            return false;
        }
    }
    return count >= 0;
}

static BtItem *read_unfolded_item(const BtJsonFile *file, BtFields *fields, const GPtrArray *groups)
{
    JsonNode *points = bt_fields_member(fields, bt_kind_curve.key);
    BtItem *item = bt_json_file_unfold(file, points, fields->error) ? read_item(fields, groups) : NULL;
    if (bt_item_curve(item)) {
        bt_json_file_fold(file, points);
    }
    return item;
}

static bool read_curves(const BtJsonFile *file, BtFields *fields, BtDocument *document)
{
    g_autoptr(GPtrArray) groups = bt_groups_read(fields);
    const int count = groups ? bt_fields_list(fields, "curves", true) : -1;
    g_autoptr(GArray) children = g_array_new(FALSE, FALSE, sizeof(BtFields));
    int points = 0;
    for (int i = 0; i < count; i++) {
        BtFields child;
        BtItem *item = bt_fields_enter(fields, "curves", i, &child) ? read_unfolded_item(file, &child, groups) : NULL;
        if (!item) {
            return false;
        }
        bt_document_append(document, item);
        points += bt_item_curve(item) ? bt_item_curve(item)->count : 0;
        if (points > BT_MOST_DOCUMENT_POINTS) {
            return bt_fields_refuse(&child, BT_IO_ERROR_LIMIT, _("the document passes the limit of %d points here"),
                                    BT_MOST_DOCUMENT_POINTS);
        }
        if (i == BT_MOST_ITEMS) {
            return bt_document_fits(document, fields->error);
        }
        g_array_append_val(children, child);
    }
    for (int i = 0; i < count; i++) {
        if (!read_relations(&g_array_index(children, BtFields, i), document, i)) {
            return false;
        }
    }
    int looped = 0;
    g_free(bt_document_order(document, -1, &looped));
    if (looped >= 0) {
        return bt_fields_refuse(&g_array_index(children, BtFields, looped), BT_IO_ERROR_VALUE,
                                _("its links lead back to itself; remove one link of that cycle"));
    }
    return count >= 0 && bt_document_fits(document, fields->error);
}

static bool evaluate(const BtScope *scope, const char *text, BtFormula *formula, GError **error)
{
    const BtDocument *document = scope->data;
    return bt_values_evaluate(document->values, text, document->unit, formula, error);
}

BtDocument *bt_batten_read(GBytes *contents, BtReading *reading, GError **error)
{
    g_auto(BtJsonFile) file = bt_json_file_parse(contents, "curves", bt_kind_curve.key, error);
    JsonNode *root = file.root;
    if (!root) {
        return NULL;
    }
    BtFields fields = {.object = JSON_NODE_HOLDS_OBJECT(root) ? root : NULL, .error = error};
    if (!fields.object) {
        bt_fields_refuse(&fields, BT_IO_ERROR_VALUE, _("this is no Batten document, which starts with {\"batten\": 1"));
        return NULL;
    }
    g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
    if (!read_version(&fields) || !read_unit(&fields, reading, &document->unit) ||
        (fields.version >= 2 && !bt_values_read(&fields, document->unit, &document->values))) {
        return NULL;
    }
    const BtScope scope = {evaluate, document};
    fields.scope = fields.version >= 2 ? &scope : NULL;
    if (!read_curves(&file, &fields, document) || !read_picture(&fields, &document->picture) ||
        !read_page(&fields, &document->page) || !read_guides(&fields, document)) {
        return NULL;
    }
    document->kept = bt_own_keys_read(&fields, BT_RESERVED_IN_FILE);
    return g_steal_pointer(&document);
}
