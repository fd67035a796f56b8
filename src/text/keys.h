/* An immutable list of keys, each with its value as JSON text. It holds a curve's options, and whatever a file said
 * that the model has no field for, so that a save loses nothing. That includes the formulas which its numbers came
 * of. NULL is the empty list. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    const char *name;
    const char *json;
} BtKey;

typedef struct BtKeys BtKeys;

/* Copies the keys, whose names differ. */
BtKeys *bt_keys_new(const BtKey *keys, int count);
BtKeys *bt_keys_ref(const BtKeys *keys);
void bt_keys_unref(BtKeys *keys);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtKeys, bt_keys_unref)

/* The memory that it takes, or 0 if it is `other`. */
gsize bt_keys_own_bytes(const BtKeys *keys, const BtKeys *other);

int bt_keys_count(const BtKeys *keys);
BtKey bt_keys_at(const BtKeys *keys, int index);

/* The JSON text of that key, or NULL. */
const char *bt_keys_find(const BtKeys *keys, const char *name);

/* A list in which that key has this value, or is absent if `json` is NULL. */
BtKeys *bt_keys_with(const BtKeys *keys, const char *name, const char *json);

/* The expression that the number under a key came of. It holds only while that number is its value, so an edit that
 * changes the number need not know of it. Formulas are apart from the keys above. */
typedef struct {
    const char *name; /* a literal */
    const char *text; /* interned; NULL for none */
    double value;
} BtFormula;

/* Its text is NULL if that key has none, whether or not it holds. */
BtFormula bt_keys_formula(const BtKeys *keys, const char *name);

/* Replaces the list by one that has the formula, or none under that name. */
void bt_keys_set_formula(BtKeys **keys, BtFormula formula);

/* The text of the formula under that key if it holds of `number`, else NULL. */
const char *bt_keys_expression(const BtKeys *keys, const char *name, double number);

/* The one that gives the opposite number. */
BtFormula bt_formula_negated(BtFormula formula);
