/* One JSON object on its way into the model. The members that the model does not take are kept as they are: those that
 * it does not know, and those that only state a default or null. What returns false has set an error that names the
 * place. */
#pragma once

#include "numeric/vec.h"
#include "text/json-read.h"
#include "text/keys.h"

enum {
    BT_MOST_TAKEN = 24
};

/* What gives a number to the expressions in a file. */
typedef struct BtScope BtScope;
struct BtScope {
    /* Fills in the value, and the text if the expression names anything. */
    bool (*evaluate)(const BtScope *scope, const char *text, BtFormula *formula, GError **error);
    gconstpointer data; /* the document that is being read */
};

enum {
    BT_MOST_FORMULAS = 8 /* in one object */
};

typedef struct BtFields BtFields;
struct BtFields {
    const BtFields *parent;
    const char *list; /* the parent's member that holds it, */
    int index;        /* and its place in there, or -1 if that is no list */
    JsonNode *object;
    const char *taken[BT_MOST_TAKEN];
    int taken_count;
    GError **error;
    int version;          /* of the file's format */
    const BtScope *scope; /* NULL if a number cannot be an expression */
    BtFormula formulas[BT_MOST_FORMULAS];
    int formula_count;
};

G_GNUC_PRINTF(3, 4) bool bt_fields_refuse(const BtFields *fields, BtIoError code, const char *format, ...);

/* Refuses a member that is missing, or is not what is `wanted`. */
bool bt_fields_refuse_member(const BtFields *fields, const char *name, const char *wanted);

/* The member, or NULL if it is absent or null. */
JsonNode *bt_fields_member(const BtFields *fields, const char *name);

/* Notes that the model holds a member, and returns true. The rest are those that it does not hold, and the
 * formulas of those that it does. */
bool bt_fields_take(BtFields *fields, const char *name);
BtKeys *bt_fields_rest(const BtFields *fields);
void bt_fields_add_formulas(const BtFields *fields, BtKeys **keys);
bool bt_fields_enter(const BtFields *parent, const char *list, int index, BtFields *child);

/* Enters a member that is an object. If it is absent, so is `child->object`. */
bool bt_fields_enter_member(BtFields *parent, const char *name, BtFields *child);

/* The readers of optional members leave their output as it is if the member is absent. Names are literals. */
bool bt_fields_number(BtFields *fields, const char *name, double *value);
bool bt_fields_flag(BtFields *fields, const char *name, bool *value);
bool bt_fields_text(BtFields *fields, const char *name, const char **value);

/* Returns the length of a list, or -1 after an error. */
int bt_fields_list(BtFields *fields, const char *name, bool is_required);

bool bt_fields_number_within(BtFields *fields, const char *name, double least, double most, double *value);

/* The optional members "x" and "y". */
bool bt_fields_origin(BtFields *fields, BtVec *origin);

bool bt_fields_coordinate(BtFields *fields, const char *name, double *value);

/* `things` names what there are `count` of. */
bool bt_fields_index(BtFields *fields, const char *name, const char *things, int count, int *index);
