/* The named values of a document, which its lengths and angles may be expressions in. The list is immutable, and NULL
 * is the empty one. An error says what is wrong, and names the value. Rules: docs/reference/shapes.md. */
#pragma once

#include "model/quantity.h"
#include "text/fields.h"
#include "text/json-write.h"

enum {
    BT_MOST_VALUES = 1000
};

typedef struct {
    const char *name, *text; /* both interned. The text is a number or an expression. */
    double number;
} BtValue;

typedef struct BtValues BtValues;

BtValues *bt_values_ref(const BtValues *values);
void bt_values_unref(BtValues *values);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtValues, bt_values_unref)

int bt_values_count(const BtValues *values);
BtValue bt_values_at(const BtValues *values, int index);

/* Its name is NULL if there is none. */
BtValue bt_values_find(const BtValues *values, const char *name);

/* Each of these replaces the list by another, unless that would have a fault. */

/* Changes a value or adds it, or removes it for the text NULL. With the name NULL, it only works all out anew. */
bool bt_values_set(BtValues **values, const char *name, const char *text, BtUnit unit, GError **error);
bool bt_values_rename(BtValues **values, const char *from, const char *to, BtUnit unit, GError **error);

/* Adds those of `other` whose names are free, with the numbers that they have there, as far as there is room. */
void bt_values_merge(BtValues **values, const BtValues *other, BtUnit unit);

/* Works out an expression, and fills in the formula's value, and its text if it names a value. */
bool bt_values_evaluate(const BtValues *values, const char *text, BtUnit unit, BtFormula *formula, GError **error);

/* Whether the text is meant as an expression in the values, and not as a plain number. It may be faulty. */
bool bt_values_are_named(const BtValues *values, const char *text);

/* The key "values" of a document. */
bool bt_values_read(BtFields *document, BtUnit unit, BtValues **values);
void bt_values_write(const BtValues *values, BtJson *json);
