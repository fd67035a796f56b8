#include "model/equation-frame.h"

#include "numeric/decimal.h"

const char *const BT_TERM_NAMES[BT_TERM_KINDS] = {"tangent", "curvature", "slope", "length"};

static const int DIGITS = 12;         /* of a number that a transform has worked out */
static const double NO_ANGLE = 1e-11; /* degrees; the rounding of a turn */
static const double SAME_RATIO = 1e-11;

static bool is_term_mark(char byte)
{
    return byte >= BT_TERM_MARK && byte < BT_TERM_MARK + BT_MOST_OPERANDS;
}

static void clear(gpointer equation)
{
    g_free(((BtEquation *)equation)->frame);
}

BtEquation *bt_equation_ref(const BtEquation *equation)
{
    return g_atomic_rc_box_acquire((BtEquation *)equation);
}

void bt_equation_unref(BtEquation *equation)
{
    g_atomic_rc_box_release_full(equation, clear);
}

static BtEquation *copy_of(const BtEquation *equation)
{
    BtEquation *copy = g_atomic_rc_box_dup(sizeof(BtEquation), (BtEquation *)equation);
    copy->frame = g_strdup(equation->frame);
    return copy;
}

const BtEquationTerm *bt_equation_terms(const BtEquation *equation, int *count)
{
    *count = equation->term_count;
    return equation->terms;
}

static void append_term(GString *text, const BtEquationTerm *term, int first)
{
    const bool is_bare = term->factor == 1 && term->shift == 0;
    g_string_append(text, is_bare ? "" : "(");
    if (term->factor != 1) {
        g_string_append_printf(text, "%s * ", bt_decimal_exact(term->factor).text);
    }
    g_string_append_printf(text, "%s(%d", BT_TERM_NAMES[term->kind], term->points[0] + first);
    if (term->kind == BT_TERM_LENGTH) {
        g_string_append_printf(text, ", %d", term->points[1] + first);
    }
    g_string_append_c(text, ')');
    if (term->shift != 0) {
        g_string_append_printf(text, " %c %s", term->shift < 0 ? '-' : '+', bt_decimal_exact(fabs(term->shift)).text);
    }
    g_string_append(text, is_bare ? "" : ")");
}

/* In brackets, since 1-2-3 would be feet and inches. */
static void append_number(GString *text, double number)
{
    g_string_append_printf(text, "(%s)", isfinite(number) ? bt_decimal_exact(number).text : "");
}

char *bt_equation_text(const BtEquation *equation, int first, BtRewrite rewrite, gpointer data)
{
    GString *text = g_string_new(NULL);
    for (const char *at = equation->frame; *at; at++) {
        if (*at == BT_NAME_MARK) {
            const BtFormula name = equation->names[*++at - BT_TERM_MARK];
            const char *written = rewrite ? rewrite(name, name.value, data) : name.text;
            if (written && !written[bt_name_length(written)]) {
                g_string_append(text, written);
            } else {
                append_number(text, name.value);
            }
        } else if (is_term_mark(*at)) {
            append_term(text, &equation->terms[*at - BT_TERM_MARK], first);
        } else {
            g_string_append_c(text, *at);
        }
    }
    return g_string_free(text, FALSE);
}

BtExpression bt_equation_difference(const BtEquation *equation, const double *terms)
{
    g_autoptr(GString) text = g_string_new("(");
    for (const char *at = equation->frame; *at; at++) {
        if (*at == BT_NAME_MARK) {
            append_number(text, equation->names[*++at - BT_TERM_MARK].value);
        } else if (is_term_mark(*at)) {
            const BtEquationTerm *term = &equation->terms[*at - BT_TERM_MARK];
            append_number(text, term->factor * terms[*at - BT_TERM_MARK] + term->shift);
        } else {
            g_string_append_len(text, *at == '=' ? ") - (" : at, *at == '=' ? -1 : 1);
        }
    }
    g_autoptr(GHashTable) no_names = g_hash_table_new(g_str_hash, g_str_equal); /* it allows functions */
    return bt_expression_with(g_string_append_c(text, ')')->str, BT_UNIT_MM, no_names);
}

double bt_equation_residual(const BtEquation *equation, const double *terms)
{
    const BtExpression difference = bt_equation_difference(equation, terms);
    return difference.fault ? NAN : difference.value;
}

void bt_equation_trial(const BtEquation *equation, int trial, double *terms)
{
    for (int i = 0; i < equation->term_count; i++) {
        const BtEquationTerm *term = &equation->terms[i];
        terms[i] = 2 + sin(1 + 7 * trial + (1.3 + trial) * (term->points[0] + 0.61 * term->points[1]) + term->kind);
    }
}

BtEquation *bt_equation_renumbered(const BtEquation *equation, const int *numbers)
{
    g_autoptr(BtEquation) copy = copy_of(equation);
    for (BtEquationTerm *term = copy->terms; term < copy->terms + copy->term_count; term++) {
        term->points[0] = numbers[term->points[0]];
        term->points[1] = numbers[term->points[1]];
        if (MIN(term->points[0], term->points[1]) < 0 ||
            (term->kind == BT_TERM_LENGTH && term->points[0] == term->points[1])) {
            return NULL;
        }
    }
    return g_steal_pointer(&copy);
}

static double map_term(const BtTermMap *map, BtTermKind kind, double value)
{
    return map->factor[kind] * value + map->shift[kind];
}

/* Whether the map only multiplies the residual by a constant. */
static bool is_invariant(const BtEquation *equation, const BtTermMap *map)
{
    double ratios[3];
    for (int trial = 0; trial < 3; trial++) {
        double terms[BT_MOST_OPERANDS];
        bt_equation_trial(equation, trial, terms);
        const double before = bt_equation_residual(equation, terms);
        for (int i = 0; i < equation->term_count; i++) {
            terms[i] = map_term(map, equation->terms[i].kind, terms[i]);
        }
        ratios[trial] = bt_equation_residual(equation, terms) / before;
    }
    return fabs(ratios[1] / ratios[0] - 1) <= SAME_RATIO && fabs(ratios[2] / ratios[0] - 1) <= SAME_RATIO;
}

static double tidied(BtTermKind kind, double number, double turn)
{
    number = kind == BT_TERM_TANGENT ? remainder(number, turn) : number;
    return kind == BT_TERM_TANGENT && fabs(number) < NO_ANGLE ? 0 : bt_decimal_value(number, DIGITS);
}

/* Whether it only sets a bare term to a number. */
static bool is_pin(const BtEquation *equation)
{
    return equation->term_count == 1 && equation->name_count == 0 && equation->terms[0].factor == 1 &&
           equation->terms[0].shift == 0 && equation->frame[0] == BT_TERM_MARK &&
           equation->frame[1 + strspn(equation->frame + 1, " ")] == '=';
}

BtEquation *bt_equation_mapped(const BtEquation *equation, const BtTermMap *map)
{
    if (is_invariant(equation, map)) {
        return bt_equation_ref(equation);
    }
    BtEquation *copy = copy_of(equation);
    if (is_pin(equation)) {
        const BtTermKind kind = equation->terms[0].kind;
        const double number = map_term(map, kind, -bt_equation_residual(equation, (const double[]){0}));
        g_free(copy->frame);
        copy->frame = g_strdup_printf("%c = %s", BT_TERM_MARK, bt_decimal_exact(tidied(kind, number, 360)).text);
        return copy;
    }
    for (BtEquationTerm *term = copy->terms; term < copy->terms + copy->term_count; term++) {
        const double factor = term->factor / map->factor[term->kind];
        term->shift = tidied(term->kind, term->shift - factor * map->shift[term->kind], 360 * fabs(factor));
        term->factor = bt_decimal_value(factor, DIGITS);
    }
    return copy;
}
