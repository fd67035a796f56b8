/* Reads the entities of a DXF file, with none of the writer's or the importer's code. */
#pragma once

#include "io/write/spline.h"

/* A file is its lines, in pairs of a code and a value. A tag is the address of its code. */
typedef char **Tag;

static inline int code_of(Tag tag)
{
    return (int)strtol(tag[0], NULL, 10);
}

static inline double value_of(Tag tag)
{
    return g_ascii_strtod(tag[1], NULL);
}

static inline char **convert_to_tags(const char *input, const char *flags)
{
    g_autofree char *text = convert(input, "drawing.dxf", flags);
    g_assert_true(g_str_has_suffix(text, "\r\n  0\r\nEOF\r\n"));
    return g_strsplit(text, "\r\n", 0);
}

/* The first tag from there on with that code, and with that value unless it is NULL. */
static inline Tag find_tag(Tag tag, int code, const char *value)
{
    for (; tag[1]; tag += 2) {
        if (code_of(tag) == code && (!value || g_str_equal(tag[1], value))) {
            return tag;
        }
    }
    g_error("the file has no tag %d “%s”", code, value ? value : "");
}

static inline BtVec point_of(Tag entity, int code)
{
    Tag x = find_tag(entity, code, NULL);
    g_assert_cmpint(code_of(x + 2), ==, code + 10);
    return bt_vec(value_of(x), value_of(x + 2));
}

static inline void append_bulge(BtPath *path, BtVec from, BtVec to, double bulge)
{
    const double half_turn = 2 * atan(bulge);
    const double length = cabs(to - from) * (bulge == 0 ? 1 : half_turn / sin(half_turn));
    bt_path_append(
        path, bt_spiral_segment(0, (BtSpiral){from, carg(to - from) - half_turn, length, {2 * half_turn / length}}));
}

static inline void append_polyline(BtPath *path, Tag entity)
{
    const int count = (int)value_of(find_tag(entity, 90, NULL));
    path->closed = value_of(find_tag(entity, 70, NULL)) == 1;
    Tag vertex = entity;
    for (int i = 0; i < count - !path->closed; i++) {
        vertex = find_tag(vertex + 2, 10, NULL);
        append_bulge(path, point_of(vertex, 10), point_of(i + 1 < count ? vertex + 2 : entity, 10),
                     code_of(vertex + 4) == 42 ? value_of(vertex + 4) : 0);
    }
}

static inline void append_arc(BtPath *path, Tag entity)
{
    const double radius = value_of(find_tag(entity, 40, NULL));
    const double from = bt_radians(value_of(find_tag(entity, 50, NULL)));
    const double turn = fmod(bt_radians(value_of(find_tag(entity, 51, NULL)) + 360) - from, 2 * G_PI);
    const BtVec start = point_of(entity, 10) + radius * bt_direction(from);
    bt_path_append(path, bt_spiral_segment(0, (BtSpiral){start, from + G_PI / 2, radius * turn, {1 / radius}}));
}

static inline void append_cubics(BtPath *path, Tag entity)
{
    g_auto(Spline) spline = spline_of_degree((int)value_of(find_tag(entity, 71, NULL)));
    g_assert_cmpint(spline.degree, ==, 3);
    for (Tag tag = entity + 2; code_of(tag) != 0; tag += 2) {
        if (code_of(tag) == 40) {
            g_array_append_val(spline.knots, (double){value_of(tag)});
        } else if (code_of(tag) == 10) {
            g_array_append_val(spline.control, (BtVec){point_of(tag, 10)});
        }
    }
    g_assert_cmpfloat(spline.knots->len, ==, value_of(find_tag(entity, 72, NULL)));
    g_assert_cmpfloat(spline.control->len, ==, value_of(find_tag(entity, 73, NULL)));
    append_spline(path, spline);
}

/* The entities of a layer as one path, which has gaps where an ARC turns right. Their types must be `types`, with
 * spaces between, unless that is NULL. */
static inline BtPath *layer_path(Tag tags, const char *layer, const char *types)
{
    BtPath *path = bt_path_new(false);
    g_autoptr(GString) found = g_string_new(NULL);
    for (Tag entity = find_tag(tags, 2, "ENTITIES") + 2; !g_str_equal(entity[1], "ENDSEC");
         entity = find_tag(entity + 2, 0, NULL)) {
        if (!g_str_equal(find_tag(entity, 8, NULL)[1], layer)) {
            continue;
        }
        g_string_append_printf(found, "%s%s", found->len > 0 ? " " : "", entity[1]);
        if (g_str_equal(entity[1], "LINE")) {
            append_bulge(path, point_of(entity, 10), point_of(entity, 11), 0);
        } else if (g_str_equal(entity[1], "ARC")) {
            append_arc(path, entity);
        } else {
            if (g_str_equal(entity[1], "SPLINE")) {
                append_cubics(path, entity);
            } else {
                append_polyline(path, entity);
            }
        }
    }
    g_assert_cmpstr(found->str, ==, types ? types : found->str);
    g_assert_cmpint(path->count, >, 0);
    bt_path_finish(path);
    return path;
}
