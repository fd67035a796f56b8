#include "io/batten/formulas.h"

#include "io/batten/batten.h"

static const double CONVERSION_NOISE = 1e-12; /* as a share of the number */

static void visit_item(const BtDocument *document, const BtItem *item, BtRewrite visit, gpointer data)
{
    BtJson json = bt_json_start();
    json.version = BT_FORMAT_VERSION;
    json.rewrite = visit;
    json.rewrite_data = data;
    json.only_visits = true;
    bt_batten_write_item(&json, document, item, NULL);
    g_free(bt_json_finish(&json));
}

static const char *count_formula(BtFormula formula, double number, gpointer data)
{
    BtFormulaCount *count = data;
    count->holding += formula.value == number;
    count->overruled += formula.value != number;
    return NULL;
}

BtFormulaCount bt_count_item_formulas(const BtDocument *document, const BtItem *item)
{
    BtFormulaCount count = {0};
    visit_item(document, item, count_formula, &count);
    return count;
}

BtFormulaCount bt_count_formulas(const BtDocument *document)
{
    BtFormulaCount count = {0};
    for (int i = 0; i < document->count; i++) {
        visit_item(document, document->items[i], count_formula, &count);
    }
    return count;
}

typedef struct Rewriting Rewriting;
struct Rewriting {
    const char *(*rewrite)(const Rewriting *rewriting, BtFormula formula, double number);
    const char *from, *to; /* for a name that is replaced */
    BtUnit old_unit;
    const BtDocument *document; /* with the new values */
    bool has_changed;
};

static double value_of(const Rewriting *rewriting, const char *text)
{
    BtFormula formula = {.value = NAN};
    bt_values_evaluate(rewriting->document->values, text, rewriting->document->unit, &formula, NULL);
    return formula.value;
}

static const char *rewrite(BtFormula formula, double number, gpointer data)
{
    Rewriting *rewriting = data;
    const char *text = rewriting->rewrite(rewriting, formula, number);
    rewriting->has_changed |= text != formula.text || value_of(rewriting, text) != number;
    return text;
}

static void take_definition(BtItem *item, const BtItem *read)
{
    g_autoptr(BtItem) old = bt_item_copy(item);
    bt_item_define(item, g_atomic_rc_box_acquire(read->definition));
    for (int slot = 0; slot < BT_MOST_INPUTS; slot++) {
        if (bt_item_input(old, slot)) {
            bt_item_define(item, item->kind->with_input(item->definition, slot, bt_item_input(old, slot)));
        }
    }
    bt_keys_unref(item->kept);
    item->kept = bt_keys_ref(read->kept);
}

static BtDocument *rewritten(const BtDocument *document, const BtValues *values, Rewriting rewriting, GError **error)
{
    g_autoptr(BtDocument) next = bt_document_copy(document);
    bt_values_unref(next->values);
    next->values = bt_values_ref(values);
    rewriting.document = next;
    g_autofree bool *changes = g_new0(bool, document->count);
    for (int i = 0; i < document->count; i++) {
        rewriting.has_changed = false;
        visit_item(next, next->items[i], rewrite, &rewriting);
        changes[i] = rewriting.has_changed;
    }
    BtJson json = bt_json_start();
    json.rewrite = rewrite;
    json.rewrite_data = &rewriting;
    bt_batten_write_document(&json, next);
    g_autoptr(GBytes) text = bt_json_finish_file(&json);
    g_auto(BtReading) reading = {.unit = document->unit};
    g_autoptr(BtDocument) read = bt_batten_read(text, &reading, error);
    if (!read) {
        return NULL;
    }
    BtDocument *result = bt_document_emptied(read);
    g_free(result->picture.path); /* it may be no UTF-8 */
    result->picture.path = g_strdup(document->picture.path);
    for (int i = 0; i < document->count; i++) {
        bt_document_append(result, bt_item_ref(document->items[i]));
        if (changes[i]) {
            take_definition(bt_document_change(result, i), read->items[i]);
        }
    }
    return result;
}

static const char *keep(const Rewriting *rewriting, BtFormula formula, double number)
{
    return formula.value == number ? formula.text : NULL;
}

BtDocument *bt_document_with_values(const BtDocument *document, const BtValues *values, GError **error)
{
    return rewritten(document, values, (Rewriting){.rewrite = keep}, error);
}

BtDocument *bt_document_with_value(const BtDocument *document, const char *name, const char *text, GError **error)
{
    g_autoptr(BtValues) values = bt_values_ref(document->values);
    return bt_values_set(&values, name, text, document->unit, error) ? bt_document_with_values(document, values, error)
                                                                     : NULL;
}

static const char *replace_name(const Rewriting *rewriting, BtFormula formula, double number)
{
    g_autofree char *text = bt_expression_renamed(formula.text, rewriting->from, rewriting->to);
    const bool is_formula = formula.value == number && bt_values_are_named(rewriting->document->values, text);
    return is_formula ? g_intern_string(text) : NULL;
}

BtDocument *bt_document_value_renamed(const BtDocument *document, const char *from, const char *to, GError **error)
{
    g_autoptr(BtValues) values = bt_values_ref(document->values);
    return bt_values_rename(&values, from, to, document->unit, error)
               ? rewritten(document, values, (Rewriting){replace_name, .from = from, .to = to}, error)
               : NULL;
}

BtDocument *bt_document_without_value(const BtDocument *document, const char *name, GError **error)
{
    const BtDecimal digits = bt_decimal_exact(bt_values_find(document->values, name).number);
    g_autofree char *number = g_strdup_printf("(%s)", digits.text); /* alone, 1-2-3 would be feet and inches */
    g_autoptr(BtValues) values = bt_values_ref(document->values);
    for (int i = 0; i < bt_values_count(document->values); i++) {
        const BtValue value = bt_values_at(document->values, i);
        g_autofree char *text = bt_expression_renamed(value.text, name, number);
        if (!g_str_equal(text, value.text) && !bt_values_set(&values, value.name, text, document->unit, error)) {
            return NULL;
        }
    }
    return bt_values_set(&values, name, NULL, document->unit, error)
               ? rewritten(document, values, (Rewriting){replace_name, .from = name, .to = number}, error)
               : NULL;
}

/* As a plain number, a length, a curvature and an area. */
static const char *mend(const Rewriting *rewriting, BtFormula formula, double number)
{
    const char *unit = bt_unit_name(rewriting->old_unit);
    g_auto(GStrv) texts = g_new0(char *, 5);
    texts[0] = g_strdup(formula.text);
    texts[1] = g_strdup_printf("(%s) %s", formula.text, unit);
    texts[2] = g_strdup_printf("(%s) / 1 %s", formula.text, unit);
    texts[3] = g_strdup_printf("(%s) %s * 1 %s", formula.text, unit, unit);
    for (int i = number == 0; texts[i]; i++) { /* 0 does not tell, and is most likely a coordinate */
        if (fabs(value_of(rewriting, texts[i]) - number) <= CONVERSION_NOISE * fabs(number)) {
            return rewriting->old_unit == rewriting->document->unit ? formula.text : g_intern_string(texts[i]);
        }
    }
    return NULL;
}

BtDocument *bt_document_reconciled(const BtDocument *document, BtUnit old)
{
    g_autoptr(BtValues) values = bt_values_ref(document->values);
    if (!values && bt_count_formulas(document).holding == 0) {
        return bt_document_copy(document);
    }
    bt_values_set(&values, NULL, NULL, document->unit, NULL);
    BtDocument *mended = rewritten(document, values, (Rewriting){mend, .old_unit = old}, NULL);
    return mended ? mended : bt_document_copy(document);
}

typedef struct {
    BtValues *values;
    BtUnit unit;
} Dragging;

static const char *drag_value(BtFormula formula, double number, gpointer data)
{
    Dragging *dragging = data;
    const BtValue value = bt_values_find(dragging->values, formula.text);
    if (formula.value != number && value.name && value.number == formula.value &&
        !bt_values_are_named(dragging->values, value.text)) {
        bt_values_set(&dragging->values, value.name, bt_decimal_exact(number).text, dragging->unit, NULL);
    }
    return NULL;
}

static const char *keep_or_revive(const Rewriting *rewriting, BtFormula formula, double number)
{
    return formula.value == number || value_of(rewriting, formula.text) == number ? formula.text : NULL;
}

BtDocument *bt_document_values_dragged(const BtDocument *document, guint id)
{
    Dragging dragging = {bt_values_ref(document->values), document->unit};
    if (document->values) {
        visit_item(document, bt_document_item(document, id), drag_value, &dragging);
    }
    g_autoptr(BtValues) values = dragging.values;
    BtDocument *dragged =
        values != document->values ? rewritten(document, values, (Rewriting){.rewrite = keep_or_revive}, NULL) : NULL;
    return dragged ? dragged : bt_document_copy(document);
}
