#include "io/import/text.h"

#include "model/expression.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MOST_NUMBER_BYTES = 400, /* more than any double needs */
    MOST_LENGTH_BYTES = 60,
    SNIFFED_BYTES = 256,
};

static const char DIGITS[] = "0123456789";
static const char BYTE_ORDER_MARK[] = "\ufeff";
static const char DOS_END_OF_FILE = 0x1a;

static bool starts_with(const char *data, gsize size, const char *prefix, gsize length)
{
    return size >= length && memcmp(data, prefix, length) == 0;
}

/* NULL for one byte to the character. Without a mark, ASCII in UTF-16 shows by the zero in every other byte. */
static const char *wide_encoding(const char *data, gsize size)
{
    gsize zeros[2] = {0, 0};
    const gsize sniffed = MIN(size, SNIFFED_BYTES);
    for (gsize i = 0; i < sniffed; i++) {
        zeros[i % 2] += data[i] == 0;
    }
    if (starts_with(data, size, "\xff\xfe\0\0", 4) || starts_with(data, size, "\0\0\xfe\xff", 4)) {
        return "UTF-32";
    }
    if (starts_with(data, size, "\xff\xfe", 2) || (zeros[1] > sniffed / 4 && zeros[0] < zeros[1] / 4)) {
        return "UTF-16LE";
    }
    if (starts_with(data, size, "\xfe\xff", 2) || (zeros[0] > sniffed / 4 && zeros[1] < zeros[0] / 4)) {
        return "UTF-16BE";
    }
    return NULL;
}

/* NULL if it is no text. */
static char *to_utf8(const char *data, gsize size, const char *declared)
{
    const char *wide = wide_encoding(data, size);
    if (wide) {
        gsize length = 0;
        g_autofree char *text = g_convert(data, (gssize)size, "UTF-8", wide, NULL, &length, NULL);
        return text && strlen(text) == length ? g_steal_pointer(&text) : NULL;
    }
    while (size > 0 && (data[size - 1] == 0 || data[size - 1] == DOS_END_OF_FILE)) {
        size--;
    }
    if (memchr(data, 0, size)) {
        return NULL;
    }
    if (g_utf8_validate_len(data, size, NULL) || starts_with(data, size, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK))) {
        return g_utf8_make_valid(data, (gssize)size);
    }
    gsize length = 0;
    char *text = declared ? g_convert(data, (gssize)size, "UTF-8", declared, NULL, &length, NULL) : NULL;
    if (text && g_utf8_validate_len(text, length, NULL)) {
        return text;
    }
    g_free(text);
    text = g_convert(data, (gssize)size, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    return text ? text : g_convert(data, (gssize)size, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
}

/* Files that were joined have marks in their midst, and those converted twice have \r\r\n. */
static void tidy(char *text)
{
    char *out = text;
    for (const char *at = text; *at;) {
        if (*at == BYTE_ORDER_MARK[0] && g_str_has_prefix(at, BYTE_ORDER_MARK)) {
            at += strlen(BYTE_ORDER_MARK);
        } else if (*at == '\r') {
            at += at[1] == '\n' ? 2 : at[1] == '\r' && at[2] == '\n' ? 3 : 1;
            *out++ = '\n';
        } else {
            *out++ = *at++;
        }
    }
    *out = '\0';
}

char *bt_text_decode(GBytes *contents, const char *declared, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(contents, &size);
    char *text = size > 0 ? to_utf8(data, size, declared) : g_strdup("");
    if (!text) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_SYNTAX,
                            _("it is a binary file; save it again as text: CSV, SVG or DXF"));
        return NULL;
    }
    tidy(text);
    return text;
}

char *bt_text_find(GBytes *contents, gsize within, const char *pattern)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(contents, &size);
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return size > 0 && g_regex_match_full(regex, data, (gssize)MIN(size, within), 0, 0, &match, NULL)
               ? g_match_info_fetch(match, 0)
               : NULL;
}

bool bt_text_has(GBytes *contents, gsize within, const char *pattern)
{
    g_autofree char *found = bt_text_find(contents, within, pattern);
    return found != NULL;
}

static bool is_blank(const char *at)
{
    return g_unichar_isspace(g_utf8_get_char(at)) || g_utf8_get_char(at) == 0x200b; /* a space of no width */
}

char *bt_text_trim(char *text)
{
    while (is_blank(text)) {
        text = g_utf8_next_char(text);
    }
    char *end = text + strlen(text);
    while (end > text && is_blank(g_utf8_prev_char(end))) {
        end = g_utf8_prev_char(end);
    }
    *end = '\0';
    return text;
}

/* The ASCII character that stands for this one in a number, with ' for any that only sets off thousands. */
static char plain_character(gunichar character)
{
    if (character >= 0xff01 && character <= 0xff5e) { /* the wide forms that Japanese keyboards type */
        character -= 0xff01 - '!';
    }
    switch (character) {
    case 0x2212: /* the minus sign, and the dash that word processors put for it */
    case 0x2013:
        return '-';
    case 'E':
    case 'D':
    case 'd':
        return 'e';
    case ' ':
    case 0xa0:
    case 0x2009:
    case 0x202f:
    case 0x2019:
        return '\'';
    default:
        return character < 128 ? (char)character : '?';
    }
}

static bool leads_groups(const char *digits, gsize count)
{
    return count >= 1 && count <= 3 && digits[0] != '0';
}

/* Closes up the groups of thousands at the start of an unsigned number, and returns what set them off, or 0. A single
 * dot or comma is left, unless the other follows it. */
static char remove_groups(char *digits)
{
    const gsize lead = strspn(digits, DIGITS);
    const char spacer = digits[lead];
    if (!leads_groups(digits, lead) || !spacer || !strchr(".,'", spacer)) {
        return 0;
    }
    char *end = digits + lead;
    while (*end == spacer && strspn(end + 1, DIGITS) == 3) {
        end += 4;
    }
    const gsize groups = (gsize)(end - digits - lead) / 4;
    if (groups == 0 || *end == spacer || (groups == 1 && spacer != '\'' && *end != '.' && *end != ',')) {
        return 0;
    }
    char *out = digits;
    for (const char *at = digits; *at; at++) {
        if (at >= end || *at != spacer) {
            *out++ = *at;
        }
    }
    *out = '\0';
    return spacer;
}

bool bt_text_number(const char *text, BtNumber *number)
{
    char plain[MOST_NUMBER_BYTES + 1] = "";
    for (gsize length = 0; *text; text = g_utf8_next_char(text)) {
        if (length == MOST_NUMBER_BYTES) {
            return false;
        }
        plain[length++] = plain_character(g_utf8_get_char(text));
    }
    char *digits = plain + (plain[0] == '-' || plain[0] == '+');
    const char spacer = remove_groups(digits);
    const gsize whole = strspn(digits, DIGITS);
    *number = (BtNumber){.mark = spacer == '.' ? ',' : spacer == ',' ? '.' : 0};
    if (digits[whole] == '.' || (digits[whole] == ',' && g_ascii_isdigit(digits[whole + 1]))) {
        const gsize decimals = strspn(digits + whole + 1, DIGITS);
        number->mark = digits[whole];
        number->may_be_grouped = !spacer && leads_groups(digits, whole) && decimals == 3 && !digits[whole + 4];
        digits[whole] = '.';
    }
    return bt_decimal_parse(plain, &number->value);
}

bool bt_text_length(const char *text, BtUnit unit, double *value, BtUnit *named)
{
    const bool is_fraction = g_unichar_type(g_utf8_get_char(text)) == G_UNICODE_OTHER_NUMBER;
    if (!(is_fraction || bt_text_looks_numeric(text)) || strlen(text) > MOST_LENGTH_BYTES ||
        !text[strspn(text, "0123456789.,;|\t ")]) {
        return false;
    }
    const BtExpression sum = bt_expression_of(text, unit);
    *value = sum.value;
    *named = sum.named;
    return !sum.fault && (sum.named != BT_UNIT_COUNT || (!sum.has_operator && sum.has_fraction));
}

bool bt_text_degrees(const char *text, double *degrees)
{
    static const char *const MARKS[] = {"°", "'", "\"", "′", "″", "’", "”"};
    if (!strpbrk(text, "NSEW") && !strstr(text, "°")) {
        return false;
    }
    g_autoptr(GString) plain = g_string_new(text);
    for (gsize i = 0; i < G_N_ELEMENTS(MARKS); i++) {
        g_string_replace(plain, MARKS[i], " ", 0);
    }
    const char *last = plain->str + plain->len - 1;
    char *side = (char *)(strchr("NSEW", *plain->str) ? plain->str : strchr("NSEW", *last) ? last : NULL);
    const bool is_negative = (side && strchr("SW", *side)) || *text == '-';
    if (side) {
        *side = ' ';
    }
    g_auto(GStrv) words = g_strsplit(plain->str + (*text == '-'), " ", 0);
    int count = 0;
    *degrees = 0;
    for (char **word = words; *word; word++) {
        BtNumber number;
        if (**word &&
            (count == 3 || !bt_text_number(*word, &number) || number.value < 0 || (count > 0 && number.value >= 60))) {
            return false;
        }
        *degrees += **word ? (is_negative ? -number.value : number.value) / pow(60, count++) : 0;
    }
    return count > 0;
}

bool bt_text_looks_numeric(const char *text)
{
    while (*text && strchr("+-.,(", plain_character(g_utf8_get_char(text)))) {
        text = g_utf8_next_char(text);
    }
    return g_unichar_isdigit(g_utf8_get_char(text));
}

bool bt_text_is_one_of(const char *text, const char *const *words)
{
    for (; *words; words++) {
        if (g_ascii_strcasecmp(text, *words) == 0) {
            return true;
        }
    }
    return false;
}

bool bt_text_is_word(const char *text)
{
    static const char *const NO_VALUE[] = {"nan", "inf", "infinity", "na", "n/a", "null", "none", NULL};
    return g_unichar_isalpha(g_utf8_get_char(text)) && *g_utf8_next_char(text) && !strpbrk(text, DIGITS) &&
           !bt_text_is_one_of(text, NO_VALUE);
}
