#include "edit/fairing/sections.h"

#include "model/conditions.h"

static const BtSourceSpan *stretch_at(const GArray *stretches, int index)
{
    return &g_array_index(stretches, BtSourceSpan, (index + stretches->len) % stretches->len);
}

static BtSectionKind kind_of(const BtSourceSpan *stretch)
{
    return stretch->is_kept ? BT_SECTION_KEPT : stretch->is_straight ? BT_SECTION_LINE : BT_SECTION_FREE;
}

static bool starts_section(const GArray *stretches, int index)
{
    const BtSourceSpan *stretch = stretch_at(stretches, index);
    const bool is_free =
        kind_of(stretch) == BT_SECTION_FREE && kind_of(stretch_at(stretches, index - 1)) == BT_SECTION_FREE;
    return !stretch->continues_line && (stretch->is_corner || !is_free);
}

static BtSection *add_section(BtSections *sections, BtSectionKind kind, int origin, bool is_corner)
{
    const BtPoint *old = &sections->old->points[origin];
    BtSection *section = &sections->at[sections->count++];
    *section = (BtSection){
        .kind = kind,
        .origin = origin,
        .start = sections->is_partial ? bt_point_copy(old) : bt_point_at(old->position),
        .places = g_array_new(FALSE, FALSE, sizeof(BtVec)),
        .stations = g_array_new(FALSE, TRUE, sizeof(double)),
    };
    section->start.corner |= is_corner && !sections->is_partial;
    bt_point_keep_relations(&section->start, sections->old, origin);
    if (kind == BT_SECTION_FREE || kind == BT_SECTION_LINE) {
        section->start.span = kind == BT_SECTION_LINE ? BT_SPAN_LINE : BT_SPAN_FREE;
    }
    g_array_append_val(section->places, old->position);
    g_array_set_size(section->stations, 2);
    return section;
}

static void extend(BtSection *section, const BtSourceSpan *stretch)
{
    if (!section->polyline) {
        section->polyline = bt_polyline_new();
    } else if (section->kind == BT_SECTION_FREE) {
        const BtPolylineVertex joint = bt_polyline_end(section->polyline);
        g_array_append_val(section->places, joint.position);
        g_array_append_val(section->stations, joint.s);
    }
    for (guint i = 0; i < stretch->polyline->len; i++) {
        bt_polyline_add(section->polyline, bt_polyline_vertex(stretch->polyline, (int)i).position);
    }
    g_array_index(section->stations, double, section->places->len) = bt_polyline_end(section->polyline).s;
}

BtSections bt_sections_of(const BtResult *result, const GArray *stretches, bool is_partial)
{
    const BtCurve *curve = result->interpolant.curve;
    const int count = (int)stretches->len;
    int first = 0;
    while (curve->closed && first < count && !starts_section(stretches, first)) {
        first++;
    }
    BtSections sections = {curve, is_partial, .is_loop = first == count, .at = g_new0(BtSection, count + 1)};
    for (int i = first; i < first + count; i++) {
        const BtSourceSpan *stretch = stretch_at(stretches, i);
        if (i == first || starts_section(stretches, i)) {
            add_section(&sections, kind_of(stretch), stretch->span, stretch->is_corner);
        }
        if (result->path || !stretch->is_kept) {
            extend(&sections.at[sections.count - 1], stretch);
        }
    }
    if (!curve->closed) {
        add_section(&sections, BT_SECTION_END, curve->count - 1, false);
    }
    return sections;
}

void bt_sections_clear(BtSections *sections)
{
    for (BtSection *section = sections->at; section < sections->at + sections->count; section++) {
        bt_point_clear(&section->start);
        g_array_unref(section->places);
        g_array_unref(section->stations);
        g_clear_pointer(&section->polyline, g_array_unref);
    }
    g_free(sections->at);
}

BtPoint bt_section_point(const BtSection *section, int index)
{
    BtPoint point = index == 0 ? bt_point_copy(&section->start) : bt_point_at(0);
    point.position = g_array_index(section->places, BtVec, index);
    return point;
}

void bt_sections_set_method(const BtSections *sections, BtCurve *curve)
{
    curve->method = sections->is_partial ? sections->old->method : curve->method;
    bt_keys_unref(curve->options);
    curve->options = sections->is_partial ? bt_keys_ref(sections->old->options) : NULL;
}

/* A length stays if both its ends do, and it has as many spans as before. */
static void carry_lengths(const BtSections *sections, BtCurve *curve)
{
    const BtCurve *old = sections->old;
    g_autofree int *number = g_new0(int, old->count); /* of each old point in the new curve, from 1; 0 if it is gone */
    int next = 1;
    for (const BtSection *section = sections->at; section < sections->at + sections->count; section++) {
        number[section->origin] = next;
        next += (int)section->places->len;
    }
    for (const BtLength *length = old->lengths; length < old->lengths + old->length_count; length++) {
        const int from = number[length->from] - 1;
        const int to = number[length->to] - 1;
        if (from >= 0 && to >= 0 &&
            bt_curve_spans_between(curve, from, to) == bt_curve_spans_between(old, length->from, length->to)) {
            bt_curve_add_length(curve, from, to, length->length);
            curve->lengths[curve->length_count - 1].kept = bt_keys_ref(length->kept);
        }
    }
}

BtCurve *bt_sections_curve(const BtSections *sections)
{
    const BtCurve *old = sections->old;
    int count = 0;
    for (int i = 0; i < sections->count; i++) {
        count += (int)sections->at[i].places->len;
    }
    BtCurve *curve = bt_curve_new_for(old, count);
    bt_sections_set_method(sections, curve);
    BtPoint *point = curve->points;
    for (const BtSection *section = sections->at; section < sections->at + sections->count; section++) {
        for (guint i = 0; i < section->places->len; i++) {
            *point++ = bt_section_point(section, (int)i);
        }
    }
    if (sections->is_partial) {
        carry_lengths(sections, curve);
    }
    return curve;
}
