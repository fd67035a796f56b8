/* Fit, certify, halve: how Béziers follow a guide without adding an extremum or an inflection to it.
 * The pieces of an export and the forms `quintic` and `septic` differ only in the element that they try.
 * The rules are in docs/methods/polynomial-forms.md. */
#pragma once

#include "geom/fit/guide.h"

enum {
    BT_ELEMENT_MOST_POINTS = 15 /* two septics */
};

/* The Béziers that join two nodes. Each starts on the last control point of the one before it. */
typedef struct {
    int degree;
    int count;
    BtVec control[BT_ELEMENT_MOST_POINTS];
} BtElement;

static inline BtBezier bt_element_piece(const BtElement *element, int index, double interval)
{
    return (BtBezier){&element->control[index * element->degree], element->degree, interval};
}

/* Whether the element's curvature provably rises, falls and changes sign as the guide's does between those nodes, or
 * leaves some of that out, and whether its length and its peak are near the guide's. Where the guide holds part of an
 * arc, the curvature may also run the wrong way by the share `ripple` of its size. */
bool bt_element_is_certified(const BtElement *element, const BtGuide *guide, const BtNode *start, const BtNode *end,
                             double ripple);

/* Spaces the element's control points evenly along the chord, or returns false if the nodes' tangents do not lie on it.
 * Beside a straight run the curvature dies away into a solver's noise, which a curved element would show as bumps. */
bool bt_element_straighten(BtElement *element, const BtNode *start, const BtNode *end);

typedef enum {
    BT_GRADE_UNUSABLE,
    BT_GRADE_USABLE, /* it will do if no halving certifies the stretch */
    BT_GRADE_CERTIFIED,
} BtGrade;

typedef struct {
    const BtGuide *guide;
    int patience; /* how often usable elements are halved before one is kept */
    /* Writes the best element between two nodes. */
    BtGrade (*make)(void *data, const BtNode *start, const BtNode *end, BtElement *element);
    /* Takes the elements in order, and returns false to stop. It gets an unusable one only when the stretch has no
     * digits left to halve. */
    bool (*keep)(void *data, const BtNode *start, const BtNode *end, const BtElement *element, BtGrade grade);
    void *data;
} BtHalving;

/* Covers the stretch between two nodes with elements. False if `keep` stopped it. */
bool bt_halving_cover(const BtHalving *halving, const BtNode *start, const BtNode *end);
