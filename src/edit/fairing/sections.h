/* The curve that `simplify` is making, as sections between points that stay: open ends, corners, the ends of lines,
 * and all points outside a selection. */
#pragma once

#include "edit/fairing/stretches.h"

typedef enum {
    BT_SECTION_FREE, /* its inner points are to be replaced */
    BT_SECTION_LINE,
    BT_SECTION_KEPT, /* one span outside the selection */
    BT_SECTION_END,  /* only the last point of an open curve */
} BtSectionKind;

typedef struct {
    BtSectionKind kind;
    int origin;       /* the old curve's index of its first point */
    BtPoint start;    /* that point, as the new curve has it */
    GArray *places;   /* BtVec: its points, without its end; the old ones until it is thinned */
    GArray *stations; /* double: the arc length on the polygon for each place, and then the polygon's length */
    GArray *polyline; /* the shape to keep to; NULL at the end, and for a kept span if the old curve had no shape */
} BtSection;

typedef struct {
    const BtCurve *old;
    bool is_partial; /* there is a selection, so the method and all that the staying points hold are kept */
    bool is_loop;    /* one free section without a corner, whose first point may move like the others */
    int count;
    BtSection *at;
} BtSections;

/* From at least one BtSourceSpan of that result, whose curve is borrowed. */
BtSections bt_sections_of(const BtResult *result, const GArray *stretches, bool is_partial);
void bt_sections_clear(BtSections *sections);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtSections, bt_sections_clear)

/* A new reference to one of a section's points. */
BtPoint bt_section_point(const BtSection *section, int index);

/* Gives a curve that is not yet shared the method and the options of the new curve. */
void bt_sections_set_method(const BtSections *sections, BtCurve *curve);

/* The new curve, with the id of the old one. */
BtCurve *bt_sections_curve(const BtSections *sections);
