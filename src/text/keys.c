#include "text/keys.h"

/* One block: this header, the keys, the formulas, then the keys' texts. */
struct BtKeys {
    int count, formula_count;
    BtFormula *formulas;
    BtKey keys[];
};

static BtKeys *keys_new(const BtKey *keys, int count, const BtFormula *formulas, int formula_count)
{
    if (count + formula_count == 0) {
        return NULL;
    }
    gsize size = sizeof(BtKeys) + count * sizeof(BtKey) + formula_count * sizeof(BtFormula);
    for (int i = 0; i < count; i++) {
        size += strlen(keys[i].name) + strlen(keys[i].json) + 2;
    }
    BtKeys *list = g_atomic_rc_box_alloc(size);
    list->count = count;
    list->formula_count = formula_count;
    list->formulas = (BtFormula *)&list->keys[count];
    for (int i = 0; i < formula_count; i++) {
        list->formulas[i] = formulas[i];
    }
    char *text = (char *)&list->formulas[formula_count];
    for (int i = 0; i < count; i++) {
        list->keys[i].name = text;
        text = g_stpcpy(text, keys[i].name) + 1;
        list->keys[i].json = text;
        text = g_stpcpy(text, keys[i].json) + 1;
    }
    return list;
}

BtKeys *bt_keys_new(const BtKey *keys, int count)
{
    return keys_new(keys, count, NULL, 0);
}

BtKeys *bt_keys_ref(const BtKeys *keys)
{
    return keys ? g_atomic_rc_box_acquire((BtKeys *)keys) : NULL;
}

void bt_keys_unref(BtKeys *keys)
{
    if (keys) {
        g_atomic_rc_box_release(keys);
    }
}

gsize bt_keys_own_bytes(const BtKeys *keys, const BtKeys *other)
{
    return keys && keys != other ? g_atomic_rc_box_get_size((BtKeys *)keys) : 0;
}

int bt_keys_count(const BtKeys *keys)
{
    return keys ? keys->count : 0;
}

BtKey bt_keys_at(const BtKeys *keys, int index)
{
    g_assert(keys && index >= 0 && index < keys->count);
    return keys->keys[index];
}

static int index_of(const BtKeys *keys, const char *name)
{
    int index = 0;
    while (index < bt_keys_count(keys) && !g_str_equal(keys->keys[index].name, name)) {
        index++;
    }
    return index;
}

const char *bt_keys_find(const BtKeys *keys, const char *name)
{
    const int index = index_of(keys, name);
    return index < bt_keys_count(keys) ? keys->keys[index].json : NULL;
}

BtKeys *bt_keys_with(const BtKeys *keys, const char *name, const char *json)
{
    const int count = bt_keys_count(keys);
    const int index = index_of(keys, name);
    g_autofree BtKey *changed = g_new(BtKey, count + 1);
    int kept = 0;
    for (int i = 0; i <= count; i++) {
        if (i == index && json) {
            changed[kept++] = (BtKey){name, json};
        } else if (i != index && i < count) {
            changed[kept++] = keys->keys[i];
        }
    }
    return keys_new(changed, kept, keys ? keys->formulas : NULL, keys ? keys->formula_count : 0);
}

BtFormula bt_keys_formula(const BtKeys *keys, const char *name)
{
    for (int i = 0; keys && i < keys->formula_count; i++) {
        if (g_str_equal(keys->formulas[i].name, name)) {
            return keys->formulas[i];
        }
    }
    return (BtFormula){name, NULL, 0};
}

void bt_keys_set_formula(BtKeys **keys, BtFormula formula)
{
    g_autoptr(BtKeys) old = *keys;
    const int old_count = old ? old->formula_count : 0;
    g_autofree BtFormula *formulas = g_new(BtFormula, old_count + 1);
    int count = 0;
    for (int i = 0; i < old_count; i++) {
        if (!g_str_equal(old->formulas[i].name, formula.name)) {
            formulas[count++] = old->formulas[i];
        }
    }
    formulas[count] = formula;
    *keys = keys_new(old ? old->keys : NULL, bt_keys_count(old), formulas, count + (formula.text != NULL));
}

const char *bt_keys_expression(const BtKeys *keys, const char *name, double number)
{
    const BtFormula formula = bt_keys_formula(keys, name);
    return formula.value == number ? formula.text : NULL;
}

/* Whether the text is "-(…)", and those brackets are a pair. */
static bool is_negation(const char *text)
{
    if (!g_str_has_prefix(text, "-(")) {
        return false;
    }
    const char *at = text + 2;
    for (int depth = 1; *at && depth > 0; at++) {
        depth += (*at == '(') - (*at == ')');
    }
    return !*at;
}

BtFormula bt_formula_negated(BtFormula formula)
{
    const char *old = formula.text;
    g_autofree char *text = !old               ? NULL
                            : is_negation(old) ? g_strndup(old + 2, strlen(old) - 3)
                                               : g_strdup_printf("-(%s)", old);
    return (BtFormula){formula.name, g_intern_string(text), -formula.value};
}
