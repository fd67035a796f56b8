#include "io/import/reader.h"

#include "io/import/join.h"
#include "io/import/text.h"
#include "kinds/limits.h"

#include <glib/gi18n-lib.h>

enum {
    /* Room for the most points in full precision. It bounds the time for copies of large elements that draw nothing. */
    MOST_COPIED_MEGABYTES = 256,
};

/* Of a curve's size. A last point this near the first is the same one, as at 0° and 360° of a polar table. */
static const double CLOSING_SHARE = 1e-12;

static const char *const LEFT_OUT_NAMES[BT_LEFT_KIND_COUNT] = {
    [BT_LEFT_TEXT] = N_("texts"),
    [BT_LEFT_IMAGE] = N_("images"),
    [BT_LEFT_DIMENSION] = N_("dimensions"),
    [BT_LEFT_HATCH] = N_("the filling of hatches and solids"),
    [BT_LEFT_HIDDEN] = N_("hidden elements"),
    [BT_LEFT_PAPER] = N_("elements in paper space"),
    [BT_LEFT_OTHER] = N_("elements that are no curves"),
    [BT_LEFT_LINK] = N_("links to other files or to missing parts"),
    [BT_LEFT_CLIP] = N_("clips and masks, so the shapes under them are whole"),
    [BT_LEFT_PATTERN] = N_("gradients and patterns, for which a plain colour stands in"),
    [BT_LEFT_STYLE] = N_("style rules that may hide, move or paint shapes"),
    [BT_LEFT_FAULT] = N_("faulty attributes, from the fault on"),
    [BT_LEFT_DEPTH] = N_("the third dimension of points or elements"),
    [BT_LEFT_REPEAT] = N_("points that repeat the one before"),
    [BT_LEFT_DOUBLE] = N_("pieces that lie on another"),
    [BT_LEFT_LONE_POINT] = N_("single points"),
    [BT_LEFT_ROW] = N_("rows around the table"),
    [BT_LEFT_CELL] = N_("numbers beyond the stations"),
};

bool bt_reader_refuse(BtReader *reader, BtIoError code, const char *format, ...)
{
    if (reader->error) {
        return false;
    }
    va_list arguments;
    va_start(arguments, format);
    reader->error = g_error_new_valist(BT_IO_ERROR, code, format, arguments);
    va_end(arguments);
    if (reader->line > 0) {
        g_prefix_error(&reader->error, _("line %d: "), reader->line);
    }
    return false;
}

bool bt_reader_refuse_number(BtReader *reader, const char *what, const char *text)
{
    if (!*text) {
        return bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("%s is missing; fill it in"), what);
    }
    g_autofree char *quoted = bt_quote_for_message(text);
    return bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("%s is “%s”, which is not a number; correct it"), what,
                            quoted);
}

void bt_reader_note(BtReader *reader, const char *format, ...)
{
    BtReading *reading = reader->reading;
    if (!reading->notes) {
        reading->notes = g_ptr_array_new_with_free_func(g_free);
    }
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(reading->notes, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void bt_reader_leave_out(BtReader *reader, BtLeftOut kind)
{
    if (reader->left_out[kind].count++ == 0) {
        reader->left_out[kind].first_line = reader->line;
    }
}

bool bt_reader_goes_on(BtReader *reader)
{
    return !reader->error && !g_cancellable_set_error_if_cancelled(reader->reading->cancel, &reader->error);
}

bool bt_reader_reaches(BtReader *reader, double share)
{
    const int progress = (int)(BT_PROGRESS_DONE * fmin(share, 1));
    if (progress > g_atomic_int_get(&reader->reading->progress)) {
        g_atomic_int_set(&reader->reading->progress, progress);
    }
    return bt_reader_goes_on(reader);
}

void bt_reader_set_unit(BtReader *reader, BtUnit unit)
{
    reader->document->unit = unit;
    reader->reading->has_own_unit = true;
}

bool bt_reader_allows_place(BtReader *reader, BtVec place)
{
    return (fabs(creal(place)) <= BT_MOST_COORDINATE && fabs(cimag(place)) <= BT_MOST_COORDINATE) ||
           bt_reader_refuse(reader, BT_IO_ERROR_LIMIT,
                            _("a coordinate passes the limit of 1e9 in size; correct it, or scale the drawing down"));
}

bool bt_reader_allows_curve(BtReader *reader, guint points)
{
    return points <= BT_MOST_CURVE_POINTS ||
           bt_reader_refuse(reader, BT_IO_ERROR_LIMIT, _("a curve passes the limit of %d points; split it or thin it"),
                            BT_MOST_CURVE_POINTS);
}

bool bt_reader_allows_document(BtReader *reader, guint points)
{
    return points <= BT_MOST_DOCUMENT_POINTS ||
           bt_reader_refuse(reader, BT_IO_ERROR_LIMIT, _("the document passes the limit of %d points; split the file"),
                            BT_MOST_DOCUMENT_POINTS);
}

bool bt_reader_allows_copy(BtReader *reader, BtCopies *copies, gsize bytes)
{
    copies->bytes += bytes;
    if (++copies->elements > BT_MOST_COPIES) {
        bt_reader_refuse(reader, BT_IO_ERROR_LIMIT, _("its copies pass the limit of %d elements; remove some"),
                         BT_MOST_COPIES);
    } else if (copies->bytes >> 20 >= MOST_COPIED_MEGABYTES) {
        bt_reader_refuse(reader, BT_IO_ERROR_LIMIT, _("its copies, written out, pass the limit of %d MB; remove some"),
                         MOST_COPIED_MEGABYTES);
    }
    return bt_reader_goes_on(reader);
}

GArray *bt_points_new(void)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(BtPoint));
    g_array_set_clear_func(points, (GDestroyNotify)bt_point_clear);
    return points;
}

static void absorb(BtPoint *point, const BtPoint *twin)
{
    point->corner |= twin->corner;
    for (int kind = 0; kind < 2; kind++) {
        if (isnan(point->pin[BT_LEAVING][kind])) {
            point->pin[BT_LEAVING][kind] = twin->pin[BT_LEAVING][kind];
        }
    }
}

bool bt_points_append(BtReader *reader, GArray *points, BtPoint point)
{
    BtPoint *last = points->len ? &g_array_index(points, BtPoint, points->len - 1) : NULL;
    if (last && last->position == point.position) {
        absorb(last, &point);
        bt_reader_leave_out(reader, BT_LEFT_REPEAT);
        return true;
    }
    g_array_append_val(points, point);
    /* One more may yet turn out to repeat the first. */
    return bt_reader_allows_place(reader, point.position) && bt_reader_allows_curve(reader, points->len - 1);
}

bool bt_points_close(GArray *points)
{
    if (points->len < 3) {
        return false;
    }
    const BtCurve curve = {.count = (int)points->len, .points = (BtPoint *)points->data};
    const BtPoint *last = &curve.points[curve.count - 1];
    if (cabs(last->position - curve.points[0].position) > CLOSING_SHARE * bt_box_size(bt_curve_bounds(&curve))) {
        return false;
    }
    absorb(&curve.points[0], last);
    g_array_set_size(points, points->len - 1);
    return true;
}

BtCurve *bt_points_curve(const GArray *points, bool closed)
{
    BtCurve *curve = bt_curve_new((int)points->len);
    for (int i = 0; i < curve->count; i++) {
        curve->points[i] = bt_point_copy(&g_array_index(points, BtPoint, i));
    }
    curve->closed = closed;
    return curve;
}

BtItem *bt_reader_add_curve(BtReader *reader, GArray *points, bool closed, const char *method, const char *name)
{
    reader->points += (int)points->len;
    if (!bt_reader_allows_curve(reader, points->len) || !bt_reader_allows_document(reader, reader->points)) {
        return NULL;
    }
    BtCurve *curve = bt_points_curve(points, closed);
    g_array_set_size(points, 0);
    curve->method = bt_method_find(method);
    BtItem *item = bt_document_add(reader->document, curve);
    item->name = name && *name ? g_strstrip(bt_quote_for_message(name)) : NULL;
    if (reader->document->count > BT_MOST_ITEMS && !reader->error) {
        bt_document_fits(reader->document, &reader->error);
    }
    return item;
}

static void note_left_out(BtReader *reader)
{
    bool has_any = false;
    for (int kind = 0; kind < BT_LEFT_KIND_COUNT; kind++) {
        const int count = reader->left_out[kind].count;
        has_any |= count > 0;
        if (count > 0) {
            /* Translators: what is left out, such as “texts”, then how many. */
            bt_reader_note(reader,
                           g_dngettext(GETTEXT_PACKAGE, "Left out: %s (%d, in line %d).",
                                       "Left out: %s (%d, from line %d on).", count),
                           _(LEFT_OUT_NAMES[kind]), count, reader->left_out[kind].first_line);
        }
    }
    if (has_any && reader->keeps_source) {
        bt_reader_note(reader, _("A document that is opened from this file keeps all of that, and exports it again."));
    }
}

static void refuse_empty(BtReader *reader)
{
    reader->line = 0;
    if (reader->left_out[BT_LEFT_TEXT].count > 0 || reader->left_out[BT_LEFT_IMAGE].count > 0) {
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("it has text or images, but no curve; convert them to paths"));
    } else if (reader->left_out[BT_LEFT_HIDDEN].count > 0 || reader->left_out[BT_LEFT_PAPER].count > 0) {
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("it has no curve that is not hidden or in paper space"));
    } else {
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("it has no curve"));
    }
}

static BtReader reader_of(GBytes *contents, BtReading *reading)
{
    reading->has_own_unit = reading->heeds_join = false;
    return (BtReader){.reading = reading, .document = bt_document_new(reading->unit), .contents = contents};
}

static BtDocument *finish(BtReader *reader, GError **error)
{
    if (reader->reading->join && !reader->reading->heeds_join && bt_reader_goes_on(reader)) {
        bt_curves_join(reader);
    }
    if (reader->document->count == 0) {
        refuse_empty(reader);
    }
    if (!bt_reader_reaches(reader, 1)) {
        g_propagate_error(error, reader->error);
        bt_document_unref(reader->document);
        return NULL;
    }
    note_left_out(reader);
    return reader->document;
}

BtDocument *bt_reader_run(void (*read)(BtReader *reader, char *text), GBytes *contents, const char *encoding,
                          BtReading *reading, GError **error)
{
    g_autofree char *text = bt_text_decode(contents, encoding, error);
    if (!text) {
        return NULL;
    }
    BtReader reader = reader_of(contents, reading);
    if (text[strspn(text, " \t\n")]) {
        read(&reader, text);
    } else {
        bt_reader_refuse(&reader, BT_IO_ERROR_VALUE, _("it is empty"));
    }
    return finish(&reader, error);
}

BtDocument *bt_reader_run_on_bytes(void (*read)(BtReader *reader), GBytes *contents, BtReading *reading, GError **error)
{
    BtReader reader = reader_of(contents, reading);
    read(&reader);
    return finish(&reader, error);
}
