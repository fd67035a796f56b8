/* Circles, arcs, ellipses and rectangles as kinds of item. They share one definition, since a stretch turns a circle
 * into an ellipse. Keys: docs/reference/document.md. */
#pragma once

#include "model/item.h"
#include "model/round.h"

typedef enum {
    BT_FIGURE_CIRCLE,
    BT_FIGURE_ARC,
    BT_FIGURE_ELLIPSE,
    BT_FIGURE_RECTANGLE,
    BT_FIGURE_FORMS,
} BtFigureForm;

extern const BtKind bt_figure_kinds[BT_FIGURE_FORMS];

typedef enum {
    BT_FIGURE_X, /* of the centre */
    BT_FIGURE_Y,
    BT_FIGURE_RADIUS,
    BT_FIGURE_WIDTH,
    BT_FIGURE_HEIGHT,
    BT_FIGURE_ANGLE, /* degrees: of the width, or of the radius to the start */
    BT_FIGURE_SWEEP, /* degrees, of an arc; negative for clockwise */
    BT_FIGURE_NUMBERS,
} BtFigureNumber;

typedef struct {
    const char *key;
    double least, most;
    unsigned forms;   /* a bit for each that has it */
    bool is_required; /* or else 0 by default */
} BtFigureKey;

extern const BtFigureKey bt_figure_keys[BT_FIGURE_NUMBERS];

typedef struct {
    BtFigureForm form;
    double numbers[BT_FIGURE_NUMBERS];
    bool clockwise; /* of a closed one */
    BtRound round;  /* of a rectangle's corners */
    BtKeys *kept;
} BtFigure;

/* A copy, to be changed before it is shared. */
BtFigure *bt_figure_copy(const BtFigure *figure);
void bt_figure_unref(BtFigure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtFigure, bt_figure_unref)

/* NULL for NULL, and for an item of another kind. */
static inline const BtFigure *bt_item_figure(const BtItem *item)
{
    return item && item->kind->row_of == bt_figure_kinds->row_of ? item->definition : NULL;
}

static inline bool bt_figure_has(const BtFigure *figure, BtFigureNumber number)
{
    return bt_figure_keys[number].forms >> figure->form & 1;
}

static inline BtVec bt_figure_centre(const BtFigure *figure)
{
    return bt_vec(figure->numbers[BT_FIGURE_X], figure->numbers[BT_FIGURE_Y]);
}

/* Its centre and half axes. It sets out along u, and turns towards v. */
BtEllipse bt_figure_frame(const BtFigure *figure);

/* For a figure that is not yet shared: sets the nearest number that is in range. */
void bt_figure_set(BtFigure *figure, BtFigureNumber number, double value);
void bt_figure_place(BtFigure *figure, BtVec centre);

/* figure-json.c: the rows' keys. */
gpointer bt_figure_read(BtFields *item, const BtKind *kind);
void bt_figure_write(gconstpointer definition, const BtDocument *document, BtJson *json);
