#include "model/expression.h"

#include "geom/affine.h"
#include "numeric/decimal.h"

#include <math.h>

enum {
    MOST_DEPTH = 32,      /* of brackets and signs */
    MOST_FEET_DIGITS = 3, /* so that a date is not taken for feet, inches and eighths */
    FINEST_RULING = 64,   /* parts of an inch */
    FOOT = 12,            /* inches */
};

static const char DIGITS[] = "0123456789";

typedef struct {
    const char *at;
    BtUnit unit;
    GHashTable *names; /* or NULL */
    int depth;
    BtExpression sum;
} Scanner;

typedef struct {
    double value;
    bool is_length;
} Term;

/* With ASCII for the full-width signs that a Japanese keyboard types. Other bytes stay, even if they are no UTF-8. */
static char *narrowed(const char *text)
{
    GString *narrow = g_string_new(NULL);
    for (const char *at = text; *at; at++) {
        const gunichar sign = (guchar)*at >= 0xe0 ? g_utf8_get_char_validated(at, -1) : 0;
        const bool is_wide = sign == 0x3000 || (sign >= 0xff01 && sign <= 0xff5e);
        g_string_append_c(narrow, !is_wide ? *at : sign == 0x3000 ? ' ' : (char)(sign - 0xff01 + '!'));
        at += is_wide ? 2 : 0;
    }
    return g_string_free(narrow, FALSE);
}

char *bt_expression_plain(const char *text)
{
    static const char *const PLAIN[][2] = {
        {"\u2212", "-"}, {"–", "-"},    {"\u00a0", " "}, {"\u202f", " "}, {"\t", " "},   {"×", "*"},    {"÷", "/"},
        {"⁄", "/"},      {"′", "'"},    {"’", "'"},      {"″", "\""},     {"”", "\""},   {"''", "\""},  {"½", " 1/2"},
        {"¼", " 1/4"},   {"¾", " 3/4"}, {"⅛", " 1/8"},   {"⅜", " 3/8"},   {"⅝", " 5/8"}, {"⅞", " 7/8"},
    };
    g_autofree char *narrow = narrowed(text);
    GString *plain = g_string_new(narrow);
    for (gsize i = 0; i < G_N_ELEMENTS(PLAIN); i++) {
        if (strchr(plain->str, *PLAIN[i][0])) {
            g_string_replace(plain, PLAIN[i][0], PLAIN[i][1], 0);
        }
    }
    return g_string_free(plain, FALSE);
}

/* The first fault stands. */
static void fail(Scanner *scanner, BtExpressionFault fault)
{
    scanner->sum.fault = scanner->sum.fault ? scanner->sum.fault : fault;
}

static const char *past_spaces(const char *at)
{
    return at + strspn(at, " ");
}

static bool take(Scanner *scanner, const char *token)
{
    const char *at = past_spaces(scanner->at);
    const bool is_there = g_ascii_strncasecmp(at, token, strlen(token)) == 0 &&
                          !(g_ascii_isalpha(*token) && g_ascii_isalpha(at[strlen(token)]));
    scanner->at = is_there ? at + strlen(token) : scanner->at;
    return is_there;
}

/* The length of the unsigned decimal number at `at`, or 0. */
static gsize number_length(const char *at)
{
    gsize length = strspn(at, DIGITS);
    if (at[length] == '.' || at[length] == ',') {
        const gsize decimals = strspn(at + length + 1, DIGITS);
        length += length + decimals > 0 ? decimals + 1 : 0;
    }
    if (length > 0 && g_ascii_tolower(at[length]) == 'e') {
        const gsize sign = at[length + 1] == '-' || at[length + 1] == '+';
        const gsize digits = strspn(at + length + 1 + sign, DIGITS);
        length += digits > 0 ? 1 + sign + digits : 0;
    }
    return length;
}

gsize bt_name_length(const char *text)
{
    const char *at = text;
    for (;; at = g_utf8_next_char(at)) {
        const gunichar sign = g_utf8_get_char_validated(at, -1);
        if (!(sign == '_' || g_unichar_isalpha(sign) || (at > text && g_ascii_isdigit(*at)))) {
            return at - text;
        }
    }
}

static double read_number(Scanner *scanner)
{
    const char *at = past_spaces(scanner->at);
    const gsize length = number_length(at);
    const gsize whole = strspn(at, DIGITS);
    g_autofree char *text = g_strndup(at, length);
    double value = 0;
    if (*at != '0' && whole >= 1 && whole <= 3 && at[whole] == ',' && length == whole + 4) {
        fail(scanner, BT_EXPRESSION_DOUBTFUL_COMMA);
    } else if (!bt_decimal_parse(g_strdelimit(text, ",", '.'), &value)) {
        fail(scanner, BT_EXPRESSION_NO_NUMBER);
    }
    scanner->at = at + length;
    return value;
}

static Term length_of(Scanner *scanner, double value, BtUnit unit)
{
    scanner->sum.named = scanner->sum.named == BT_UNIT_COUNT ? unit : scanner->sum.named;
    const bool is_same = unit == scanner->unit;
    return (Term){is_same ? value : value * bt_unit_millimetres(unit) / bt_unit_millimetres(scanner->unit), true};
}

static bool take_inch(Scanner *scanner)
{
    return take(scanner, "\"") || take(scanner, "in") || take(scanner, "inch") || take(scanner, "inches");
}

static bool take_foot(Scanner *scanner)
{
    return take(scanner, "'") || take(scanner, "ft") || take(scanner, "foot") || take(scanner, "feet");
}

/* Takes the unit after a number, if there is one. */
static Term with_unit(Scanner *scanner, double value)
{
    if (take_inch(scanner)) {
        return length_of(scanner, value, BT_UNIT_IN);
    }
    if (take_foot(scanner)) {
        return length_of(scanner, FOOT * value, BT_UNIT_IN);
    }
    for (int unit = 0; unit < BT_UNIT_COUNT; unit++) {
        if (take(scanner, bt_unit_name((BtUnit)unit))) {
            return length_of(scanner, value, (BtUnit)unit);
        }
    }
    return (Term){value, false};
}

static bool unit_is_at(Scanner scanner, const char *at)
{
    scanner.at = at;
    return with_unit(&scanner, 1).is_length;
}

typedef struct {
    const char *end; /* NULL if there is none */
    double value;
    bool is_ruled; /* a part of a whole, as a ruler marks them */
} Fraction;

static Fraction fraction_at(const char *at)
{
    const gsize upper = strspn(at, DIGITS);
    const gsize lower = upper > 0 && at[upper] == '/' ? strspn(at + upper + 1, DIGITS) : 0;
    const double parts = lower > 0 ? g_ascii_strtod(at + upper + 1, NULL) : 0;
    if (parts == 0 || number_length(at + upper + 1) != lower) {
        return (Fraction){0};
    }
    const double value = g_ascii_strtod(at, NULL) / parts;
    return (Fraction){at + upper + 1 + lower, value, value < 1 && fmod(FINEST_RULING, parts) == 0};
}

/* 4.5, 4 1/2, 4-1/2 or 1/2. With `is_inches`, it needs no unit after it to show that it is no division. */
static double read_amount(Scanner *scanner, bool is_inches)
{
    const char *start = past_spaces(scanner->at);
    const Fraction alone = fraction_at(start);
    if (alone.end && (is_inches || unit_is_at(*scanner, alone.end) || (alone.is_ruled && !scanner->sum.has_operator))) {
        scanner->at = alone.end;
        scanner->sum.has_fraction = true;
        return alone.value;
    }
    const double whole = read_number(scanner);
    const bool has_hyphen = *scanner->at == '-';
    const Fraction part = fraction_at(has_hyphen ? scanner->at + 1 : past_spaces(scanner->at));
    if (!part.end || start + strspn(start, DIGITS) != scanner->at || (has_hyphen && !part.is_ruled)) {
        return whole;
    }
    if (has_hyphen && !is_inches && !unit_is_at(*scanner, part.end)) {
        fail(scanner, BT_EXPRESSION_DOUBTFUL_FRACTION);
    }
    scanner->at = part.end;
    scanner->sum.has_fraction = true;
    return whole + part.value;
}

/* The inches after a number of feet, or 0. Drawings put a hyphen between ' and ", which is no minus. */
static double read_inches(Scanner *scanner)
{
    Scanner ahead = *scanner;
    const bool has_hyphen = scanner->at[-1] == '\'' && take(&ahead, "-");
    if (number_length(past_spaces(ahead.at)) == 0) {
        return 0;
    }
    const double inches = read_amount(&ahead, true);
    if (!take_inch(&ahead) && has_hyphen && unit_is_at(ahead, ahead.at)) {
        return 0;
    }
    *scanner = ahead;
    return inches;
}

static bool starts_operand(const char *at)
{
    at = past_spaces(at);
    return number_length(at) > 0 || *at == '(' || bt_name_length(at) > 0;
}

/* Takes three numbers with hyphens between them, which are never a subtraction. A sign after them is a sixteenth. */
static bool take_eighths(Scanner *scanner, double *inches)
{
    Scanner ahead = *scanner;
    const char *start = past_spaces(ahead.at);
    double part[3] = {0};
    for (int i = 0; i < 3; i++) {
        if ((i > 0 && !take(&ahead, "-")) || number_length(past_spaces(ahead.at)) == 0) {
            return false;
        }
        part[i] = read_number(&ahead);
    }
    const bool fits = part[0] == floor(part[0]) && strspn(start, DIGITS) <= MOST_FEET_DIGITS &&
                      part[1] == floor(part[1]) && (part[1] < FOOT || part[0] == 0) && part[2] < 8;
    if (memchr(start, ' ', ahead.at - start)) {
        if (fits && !*past_spaces(ahead.at)) {
            fail(scanner, BT_EXPRESSION_DOUBTFUL_EIGHTHS);
        }
        return false;
    }
    const bool has_sign = (*ahead.at == '+' || *ahead.at == '-') && !starts_operand(ahead.at + 1);
    if (!fits || (*ahead.at == '-' && g_ascii_isdigit(ahead.at[1]))) {
        fail(&ahead, BT_EXPRESSION_BAD_EIGHTHS);
    }
    *inches = FOOT * part[0] + part[1] + part[2] / 8 + (!has_sign ? 0 : *ahead.at == '+' ? 1 : -1) / 16.0;
    ahead.at += has_sign;
    *scanner = ahead;
    return true;
}

static Term read_quantity(Scanner *scanner)
{
    double inches = 0;
    if (take_eighths(scanner, &inches)) {
        return length_of(scanner, inches, BT_UNIT_IN);
    }
    const double amount = read_amount(scanner, false);
    return take_foot(scanner) ? length_of(scanner, FOOT * amount + read_inches(scanner), BT_UNIT_IN)
                              : with_unit(scanner, amount);
}

static Term read_sum(Scanner *scanner);
static Term read_factor(Scanner *scanner);

static double sine(double degrees)
{
    return cimag(bt_direction_of_degrees(degrees));
}

static double cosine(double degrees)
{
    return creal(bt_direction_of_degrees(degrees));
}

static double tangent(double degrees)
{
    return sine(degrees) / cosine(degrees);
}

typedef double (*Function)(double);

static Function function_named(const char *name)
{
    static const struct {
        const char *name;
        Function apply;
    } FUNCTIONS[] = {{"sqrt", sqrt}, {"sin", sine}, {"cos", cosine}, {"tan", tangent}};
    for (gsize i = 0; i < G_N_ELEMENTS(FUNCTIONS); i++) {
        if (g_str_equal(name, FUNCTIONS[i].name)) {
            return FUNCTIONS[i].apply;
        }
    }
    return NULL;
}

bool bt_expression_has_function(const char *name)
{
    return function_named(name) != NULL;
}

/* A name is a plain number, unless a bracket follows and it is that of a function. */
static Term read_name(Scanner *scanner)
{
    const char *start = past_spaces(scanner->at);
    g_autofree char *name = g_strndup(start, bt_name_length(start));
    scanner->at = start + strlen(name);
    const Function function = *past_spaces(scanner->at) == '(' ? function_named(name) : NULL;
    if (function) {
        return (Term){function(read_factor(scanner).value), false};
    }
    const double *value = g_hash_table_lookup(scanner->names, name);
    scanner->sum.has_names = true;
    if (value && !isnan(*value)) {
        return (Term){*value, false};
    }
    if (!scanner->sum.fault && strlen(name) <= BT_MOST_NAME_BYTES) {
        g_strlcpy(scanner->sum.unknown, name, sizeof scanner->sum.unknown);
        fail(scanner, BT_EXPRESSION_UNKNOWN_NAME);
    }
    fail(scanner, BT_EXPRESSION_NO_NUMBER);
    return (Term){0};
}

static Term read_factor(Scanner *scanner)
{
    Term term = {0};
    if (++scanner->depth > MOST_DEPTH) {
        fail(scanner, BT_EXPRESSION_NO_NUMBER);
    } else if (take(scanner, "-") || take(scanner, "+")) {
        const double sign = scanner->at[-1] == '-' ? -1 : 1;
        term = read_factor(scanner);
        term.value *= sign;
    } else if (take(scanner, "(")) {
        scanner->sum.has_operator = true;
        term = read_sum(scanner);
        if (!take(scanner, ")")) {
            fail(scanner, BT_EXPRESSION_NO_NUMBER);
        }
        term = term.is_length ? term : with_unit(scanner, term.value);
    } else if (scanner->names && bt_name_length(past_spaces(scanner->at)) > 0) {
        term = read_name(scanner);
    } else {
        term = read_quantity(scanner);
    }
    if (scanner->names) {
        take(scanner, "°");
    }
    scanner->depth--;
    return term;
}

/* Takes either of two operators and returns it, or 0. */
static char take_operator(Scanner *scanner, const char *one, const char *other)
{
    if (scanner->sum.fault || !(take(scanner, one) || take(scanner, other))) {
        return 0;
    }
    scanner->sum.has_operator = true;
    return scanner->at[-1];
}

static Term read_product(Scanner *scanner)
{
    Term product = read_factor(scanner);
    for (char sign; (sign = take_operator(scanner, "*", "/"));) {
        const Term factor = read_factor(scanner);
        if (factor.is_length && product.is_length == (sign == '*') && !scanner->sum.has_names) {
            fail(scanner, BT_EXPRESSION_NO_LENGTH);
        } else if (sign == '/' && factor.value == 0) {
            fail(scanner, BT_EXPRESSION_BY_ZERO);
        } else {
            product.value = sign == '*' ? product.value * factor.value : product.value / factor.value;
            product.is_length ^= factor.is_length;
        }
    }
    return product;
}

static Term read_sum(Scanner *scanner)
{
    Term sum = read_product(scanner);
    for (char sign; (sign = take_operator(scanner, "+", "-"));) {
        const Term term = read_product(scanner);
        sum = (Term){sign == '+' ? sum.value + term.value : sum.value - term.value, sum.is_length || term.is_length};
    }
    return sum;
}

BtExpression bt_expression_with(const char *text, BtUnit unit, GHashTable *names)
{
    g_autofree char *plain = bt_expression_plain(text);
    Scanner scanner = {g_strstrip(plain), unit, names, .sum.named = BT_UNIT_COUNT};
    scanner.sum.value = read_sum(&scanner).value;
    if (*scanner.at || !isfinite(scanner.sum.value)) {
        fail(&scanner, BT_EXPRESSION_NO_NUMBER);
    }
    return scanner.sum;
}

BtExpression bt_expression_of(const char *text, BtUnit unit)
{
    return bt_expression_with(text, unit, NULL);
}

/* Letters are a name only where an operand starts; elsewhere they are a unit or an exponent. */
char *bt_expression_renamed(const char *text, const char *from, const char *to)
{
    g_autofree char *plain = bt_expression_plain(text);
    GString *renamed = g_string_new(NULL);
    bool awaits_operand = true;
    for (const char *at = plain; *at;) {
        const gsize length = MAX(bt_name_length(at), 1);
        const bool is_it =
            awaits_operand && length == strlen(from) && g_str_has_prefix(at, from) && *past_spaces(at + length) != '(';
        g_string_append_len(renamed, is_it ? to : at, is_it ? -1 : (gssize)length);
        awaits_operand = *at == ' ' ? awaits_operand : strchr("+-*/(", *at) != NULL;
        at += length;
    }
    return g_string_free(renamed, FALSE);
}
