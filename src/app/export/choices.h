/* What the designer chooses for an export: a text for each row of the form. */
#pragma once

#include "io/export/writers.h"

/* In the order of the form. */
typedef enum {
    BT_CHOICE_FORMAT,
    BT_CHOICE_CURVES,
    BT_CHOICE_HALF,
    BT_CHOICE_PIECES,
    BT_CHOICE_VERSION,
    BT_CHOICE_SPANS,
    BT_CHOICE_DEGREE,
    BT_CHOICE_TABLE,
    BT_CHOICE_STEP,
    BT_CHOICE_ANGLE_STEP,
    BT_CHOICE_AT_X,
    BT_CHOICE_BASE_RADIUS,
    BT_CHOICE_PAPER,
    BT_CHOICE_PAPER_SIZE,
    BT_CHOICE_TOLERANCE,
    BT_CHOICE_SIDE,
    BT_CHOICE_OFFSET,
    BT_CHOICE_COUNT,
} BtExportChoice;

/* An item of a row's menu. */
typedef struct {
    const char *name;
    const char *title; /* marked with N_() */
    BtHeeds needs;     /* of the format */
} BtExportItem;

typedef enum {
    BT_ROW_MENU,
    BT_ROW_LENGTH, /* above 0 */
    BT_ROW_LENGTHS,
    BT_ROW_ANGLE, /* above 0 */
    BT_ROW_SPANS,
    BT_ROW_PAPER,
} BtExportRowKind;

/* Its texts for people are marked with N_(). */
typedef struct {
    const char *key; /* in the settings */
    const char *title, *tip;
    BtExportRowKind kind;
    BtHeeds needs;             /* of the format */
    const BtExportItem *items; /* that a menu has besides those of the tables of formats and papers */
    const char *if_empty;      /* what an empty field shows; NULL if it must not be empty */
    bool is_of_document;       /* it says what is exported, and not how; so the next document does not inherit it */
    BtExportChoice parent;     /* the row counts only while this one… */
    const char *when[4];       /* …has one of these items, if any is named */
} BtExportRow;

extern const BtExportRow bt_export_rows[BT_CHOICE_COUNT];

typedef struct {
    const BtDocument *document; /* borrowed */
    GHashTable *own;            /* borrowed */
    bool has_loop;              /* a curve is closed */
    char *texts[BT_CHOICE_COUNT];
} BtExportChoices;

/* The remembered choices. One that cannot be read has its default. Those of the document are kept in `own`, which maps
 * static keys to texts that it frees. The others are kept between starts. */
BtExportChoices bt_export_choices_recall(const BtDocument *document, GHashTable *own, bool has_loop);
void bt_export_choices_clear(BtExportChoices *choices);

/* Takes and remembers the name of an item or a typed text. If it is wrong, nothing changes. */
bool bt_export_choose(BtExportChoices *choices, BtExportChoice choice, const char *text, GError **error);

const BtWriter *bt_export_choices_writer(const BtExportChoices *choices);

/* Whether that row has a say, given the others. */
bool bt_export_choice_counts(const BtExportChoices *choices, BtExportChoice choice);

/* The BtExportItems that a menu offers now. */
GArray *bt_export_choice_menu(const BtExportChoices *choices, BtExportChoice choice);

/* Whether the row counts, and has that item. */
bool bt_export_choice_is(const BtExportChoices *choices, BtExportChoice choice, const char *name);

/* A field's text, with lengths in the document's unit. */
char *bt_export_choice_text(const BtExportChoices *choices, BtExportChoice choice);

/* Sets up an export of the document, or of some of its curves. */
void bt_export_choices_apply(const BtExportChoices *choices, BtExport *export);

/* Likewise for an SVG on the clipboard, which heeds only the nodes and the tolerance. It changes the format. */
void bt_export_choices_apply_to_clipboard(BtExportChoices *choices, BtExport *export);
