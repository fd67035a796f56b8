#include "model/equation-frame.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const gsize MOST_FRAME_BYTES = 1000;

typedef struct {
    BtEquation *equation;
    GString *frame;
    const char *at;
    int first, count;
    const BtValues *values;
    GError **error;
} Parser;

G_GNUC_PRINTF(2, 3) static bool refuse(const Parser *parser, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(parser->error, g_error_new_valist(BT_IO_ERROR, BT_IO_ERROR_VALUE, format, arguments));
    va_end(arguments);
    return false;
}

static bool has_room(const Parser *parser)
{
    return parser->equation->term_count + parser->equation->name_count < BT_MOST_OPERANDS ||
           refuse(parser, _("An equation has at most %d terms and names."), BT_MOST_OPERANDS);
}

static double number_in(const GMatchInfo *match, const char *group, double otherwise)
{
    g_autofree char *text = g_match_info_fetch_named(match, group);
    double number = otherwise;
    return text && *text && bt_decimal_parse(text, &number) ? number : otherwise;
}

static BtTermKind term_kind(const char *name)
{
    BtTermKind kind = 0;
    while (kind < BT_TERM_KINDS && !g_str_equal(name, BT_TERM_NAMES[kind])) {
        kind++;
    }
    return kind;
}

static bool add_term(Parser *parser, const GMatchInfo *match)
{
    g_autofree char *name = g_match_info_fetch_named(match, "name");
    g_autofree char *sign = g_match_info_fetch_named(match, "sign");
    const double from = number_in(match, "from", NAN) - parser->first;
    const double to = number_in(match, "to", NAN) - parser->first;
    const BtTermKind kind = term_kind(name);
    if (kind == BT_TERM_LENGTH && (isnan(to) || to == from)) {
        return refuse(parser, _("A length runs between two points, as in length(%d, %d)."), parser->first,
                      parser->first + 1);
    }
    if (kind != BT_TERM_LENGTH && !isnan(to)) {
        return refuse(parser, _("“%s” takes the number of one point, as in %s(%d)."), name, name, parser->first);
    }
    if (!(fmin(from, to) >= 0 && fmax(from, to) < parser->count) || isnan(from)) {
        return refuse(parser, _("“%s” names no point of this curve. They count from %d to %d here."), name,
                      parser->first, parser->first + parser->count - 1);
    }
    if (!has_room(parser)) {
        return false;
    }
    g_string_append_c(parser->frame, (char)(BT_TERM_MARK + parser->equation->term_count));
    parser->equation->terms[parser->equation->term_count++] = (BtEquationTerm){
        .kind = kind,
        .points = {(int)from, (int)(isnan(to) ? from : to)},
        .factor = number_in(match, "factor", 1),
        .shift = (g_strcmp0(sign, "-") == 0 ? -1 : 1) * number_in(match, "shift", 0),
    };
    return true;
}

/* A term, bare or as append_term() puts it in brackets. The next transform then changes those numbers. */
static const GRegex *term_pattern(void)
{
#define NUMBER "\\d+(?:\\.\\d+)?(?:e[+-]?\\d+)?"
    static const char PATTERN[] = "(?<open>\\((?:(?<factor>-?" NUMBER ") \\* )?)?"
                                  "(?<name>tangent|curvature|slope|length) *"
                                  "\\( *(?<from>-?\\d+) *(?:, *(?<to>-?\\d+) *)?\\)"
                                  "(?(open)(?: (?<sign>[+-]) (?<shift>" NUMBER "))?\\))";
#undef NUMBER
    static GRegex *pattern;
    if (g_once_init_enter(&pattern)) {
        g_once_init_leave(&pattern, g_regex_new(PATTERN, G_REGEX_ANCHORED | G_REGEX_RAW, 0, NULL));
    }
    return pattern;
}

static bool add_name(Parser *parser, const char *name)
{
    const BtValue value = bt_values_find(parser->values, name);
    if (!value.name) {
        g_autofree char *quoted = bt_quote_for_message(name);
        return term_kind(name) < BT_TERM_KINDS
                   ? refuse(parser, _("“%s” takes the number of one point, as in %s(%d)."), name, name, parser->first)
                   : refuse(parser, _("“%s” is no named value, and none of tangent, curvature, slope and length."),
                            quoted);
    }
    if (!has_room(parser)) {
        return false;
    }
    g_string_append_printf(parser->frame, "%c%c", BT_NAME_MARK, BT_TERM_MARK + parser->equation->name_count);
    parser->equation->names[parser->equation->name_count++] = (BtFormula){"", value.name, value.number};
    return true;
}

static bool is_function(const char *name, const char *after)
{
    return after[strspn(after, " ")] == '(' && bt_expression_has_function(name);
}

/* Takes an operand if one starts here, and else the next word or sign as it is. Letters after a number are no name. */
static bool read_next(Parser *parser, bool *awaits_operand)
{
    const char *at = parser->at;
    g_autoptr(GMatchInfo) match = NULL;
    if (*awaits_operand && g_regex_match(term_pattern(), at, 0, &match)) {
        int end = 0;
        g_match_info_fetch_pos(match, 0, NULL, &end);
        parser->at += end;
        *awaits_operand = false;
        return add_term(parser, match);
    }
    const gsize length = bt_name_length(at);
    g_autofree char *word = g_strndup(at, MAX(length, 1));
    parser->at += strlen(word);
    const bool is_name = *awaits_operand && length > 0 && !is_function(word, parser->at);
    *awaits_operand = *at == ' ' ? *awaits_operand : strchr("+-*/(=", *at) != NULL;
    if (!is_name) {
        g_string_append(parser->frame, word);
    }
    return !is_name || add_name(parser, word);
}

static bool has_two_sides(const char *text)
{
    int depth = 0;
    int signs = 0;
    for (const char *at = text; *at && depth >= 0; at++) {
        depth += (*at == '(') - (*at == ')');
        signs += *at != '=' ? 0 : depth == 0 ? 1 : 2;
    }
    return depth == 0 && signs == 1;
}

/* An equation need not have a value everywhere, so several are tried. */
static bool check_sides(const Parser *parser)
{
    BtExpression difference = {.fault = BT_EXPRESSION_NO_NUMBER};
    for (int trial = 0; trial < 8 && difference.fault; trial++) {
        double terms[BT_MOST_OPERANDS];
        bt_equation_trial(parser->equation, trial / 4, terms);
        for (int i = 0; i < parser->equation->term_count; i++) {
            terms[i] *= (trial % 2 ? -1 : 1) * (trial & 2 ? 1e-6 : 1e6);
        }
        difference = bt_equation_difference(parser->equation, terms);
    }
    if (difference.named != BT_UNIT_COUNT) {
        return refuse(parser, _("An equation takes no units. Its numbers are in degrees and in the document's unit."));
    }
    if (difference.fault) {
        return refuse(parser, _("A side of the equation cannot be worked out. Use numbers, + - * / and brackets."));
    }
    return parser->equation->term_count > 0 ||
           refuse(parser, _("An equation needs a tangent, a curvature, a slope or a length, such as slope(%d)."),
                  parser->first);
}

BtEquation *bt_equation_parse(const char *text, int first, int count, const BtValues *values, GError **error)
{
    g_autoptr(BtEquation) equation = g_atomic_rc_box_new0(BtEquation);
    g_autoptr(GString) frame = g_string_new(NULL);
    g_autofree char *plain = g_strstrip(bt_expression_plain(text));
    Parser parser = {equation, frame, plain, first, count, values, error};
    for (char *at = plain; *at; at++) {
        *at = g_ascii_iscntrl(*at) ? '?' : *at;
    }
    bool is_sound = has_two_sides(plain) ||
                    refuse(&parser, _("An equation needs one = between two sides, and its brackets in pairs."));
    for (bool awaits_operand = true; is_sound && *parser.at;) {
        is_sound = read_next(&parser, &awaits_operand) &&
                   (frame->len <= MOST_FRAME_BYTES || refuse(&parser, _("The equation is too long.")));
    }
    equation->frame = g_strdup(frame->str);
    return is_sound && check_sides(&parser) ? g_steal_pointer(&equation) : NULL;
}
