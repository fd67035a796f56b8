/* Reads a text as a file of the format that a name's extension stands for. */
#pragma once

#include "support/files.h"
#include "support/laws.h"

typedef struct {
    BtReading reading;
    BtDocument *document; /* or else the error */
    GError *error;
    char *notes; /* all of them, or "" */
} Read;

static inline void read_clear(Read *read)
{
    bt_reading_clear(&read->reading);
    g_clear_pointer(&read->document, bt_document_unref);
    g_clear_error(&read->error);
    g_free(read->notes);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Read, read_clear)

/* Takes the contents over. */
static inline Read read_with(const char *name, GBytes *given, BtReading reading)
{
    Read read = {.reading = reading};
    g_autoptr(GBytes) contents = given;
    const BtFormat *format = bt_format_for_file(name, contents, &read.error);
    read.document = format ? format->read(contents, &read.reading, &read.error) : NULL;
    g_assert_true(!read.document != !read.error);
    GString *notes = g_string_new(NULL);
    for (guint i = 0; read.reading.notes && i < read.reading.notes->len; i++) {
        g_string_append_printf(notes, "%s\n", (const char *)read.reading.notes->pdata[i]);
    }
    read.notes = g_string_free(notes, FALSE);
    return read;
}

static inline GBytes *bytes_of(const char *text)
{
    return g_bytes_new(text, strlen(text));
}

static inline Read read_bytes(const char *name, const char *data, gsize size, BtTableChoice choice)
{
    return read_with(name, g_bytes_new(data, size), (BtReading){.unit = BT_UNIT_MM, .choice = choice});
}

/* Each asserts that the text is read. */
static inline Read read_chosen(const char *name, const char *text, BtTableChoice choice)
{
    Read read = read_bytes(name, text, strlen(text), choice);
    if (read.error) {
        g_error("“%.300s” is refused: %s", text, read.error->message);
    }
    return read;
}

static inline Read read_text(const char *name, const char *text)
{
    return read_chosen(name, text, (BtTableChoice){0});
}

static inline void assert_choice_refused(const char *name, const char *text, BtTableChoice choice, const char *cause)
{
    g_auto(Read) read = read_bytes(name, text, strlen(text), choice);
    if (!read.error) {
        g_error("“%.300s” is not refused", text);
    }
    assert_contains(read.error->message, cause);
}

static inline void assert_refused(const char *name, const char *text, const char *cause)
{
    assert_choice_refused(name, text, (BtTableChoice){0}, cause);
}

static inline void assert_places(const char *where, const BtCurve *curve, const double (*pairs)[2], int count)
{
    if (curve->count != count) {
        g_error("%s: %d points, expected %d", where, curve->count, count);
    }
    for (int i = 0; i < count; i++) {
        const BtVec place = curve->points[i].position;
        if (!(cabs(place - bt_vec(pairs[i][0], pairs[i][1])) <= 1e-12 * (1 + cabs(place)))) {
            g_error("%s: point %d is (%.15g, %.15g), expected (%g, %g)", where, i, creal(place), cimag(place),
                    pairs[i][0], pairs[i][1]);
        }
    }
}

/* assert_points(curve, {0, 0}, {40, 25}) */
#define assert_points(curve, ...) \
    assert_places(G_STRLOC, curve, (const double[][2]){__VA_ARGS__}, G_N_ELEMENTS(((const double[][2]){__VA_ARGS__})))

/* Asserts that the whole curve lies on the upright ellipse with these half axes, within a share of them. */
static inline void assert_on_ellipse(const BtCurve *curve, BtVec centre, BtVec radii, double share)
{
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    g_assert_nonnull(result->path);
    for (int i = 0; i < 16 * result->path->count; i++) {
        const BtVec place = bt_path_position(result->path, (BtPlace){i / 16, (i % 16) / 15.0}) - centre;
        assert_near(hypot(creal(place) / creal(radii), cimag(place) / cimag(radii)), 1, share);
    }
}

static inline double length_of(const BtCurve *curve)
{
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    g_assert_nonnull(result->path);
    return bt_path_length(result->path);
}
