#include "io/table/rows.h"

#include "io/import/text.h"
#include "model/expression.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_COLUMNS = 16384, /* as in a spreadsheet; the rest of a row is not kept */
    STORE_BYTES = 1024,
};

/* In order of preference. A row of numbers counts `weight` for a separator that is seldom anything else. Spaces and
 * commas also occur inside cells, so for them (weight 0) it counts by the share of its cells that are numbers. */
static const struct {
    char character;
    double weight;
} SEPARATORS[] = {{';', 2}, {'|', 2}, {'\t', 1}, {' ', 0}, {',', 0}};

static bool is_padding(const BtRows *rows, char character)
{
    return character == ' ' || (character == '\t' && rows->separator != '\t');
}

static const char *skip_padding(const BtRows *rows, const char *at)
{
    while (is_padding(rows, *at)) {
        at++;
    }
    return at;
}

static bool ends_cell(const BtRows *rows, char character)
{
    return !character || character == '\n' || character == rows->separator ||
           (rows->separator == ' ' && character == '\t');
}

/* NULL if the cell at `at` is not properly quoted; a stray quote is then just a character. */
static const char *closing_quote(const BtRows *rows, const char *at)
{
    const char *quote = *at == '"' && !rows->is_comment ? strchr(at + 1, '"') : NULL;
    while (quote && quote[1] == '"') {
        quote = strchr(quote + 2, '"');
    }
    return quote && (ends_cell(rows, quote[1]) || ends_cell(rows, *skip_padding(rows, quote + 1))) ? quote : NULL;
}

/* Between spaces, the unit in “x (mm)” belongs to the word before it. */
static const char *cell_end(const BtRows *rows, const char *at)
{
    for (;;) {
        while (!ends_cell(rows, *at)) {
            at++;
        }
        const char *next = rows->separator == ' ' ? skip_padding(rows, at) : "";
        if ((*next != '(' && *next != '[') || bt_text_looks_numeric(next + 1)) {
            return at;
        }
        at = next;
    }
}

static void undouble_quotes(char *text)
{
    char *out = text;
    for (const char *at = text; *at; at += *at == '"' ? 2 : 1) {
        *out++ = *at;
    }
    *out = '\0';
}

static void read_cell(BtRows *rows)
{
    const char *quote = closing_quote(rows, rows->at);
    const char *start = quote ? rows->at + 1 : rows->at;
    const char *end = quote ? quote : cell_end(rows, start);
    for (const char *at = start; at < end; at++) {
        rows->next_line += *at == '\n';
    }
    if (rows->cells->len < MOST_COLUMNS) {
        char *cell = g_string_chunk_insert_len(rows->store, start, end - start);
        if (quote) {
            undouble_quotes(cell);
        }
        g_ptr_array_add(rows->cells, bt_text_trim(cell));
    }
    rows->at = skip_padding(rows, quote ? end + 1 : end);
}

/* The length of the sign that starts a comment, or 0. A spreadsheet's #N/A, #DIV/0! or ##### is a faulty cell, and a
 * # by itself before a separator heads a column of row numbers. */
static gsize comment_sign(const BtRows *rows, const char *at)
{
    if (*at != '#') {
        return *at == '%' || *at == '!' ? 1 : at[0] == '/' && at[1] == '/' ? 2 : 0;
    }
    const gsize signs = strspn(at, "#");
    const gsize word = strspn(at + signs, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0!?");
    const bool is_cell = rows->separator != ' ' && at[signs + word] == rows->separator;
    const bool is_fault = word > 1 && (at[signs + 1] == '/' || strchr("!?", at[signs + word - 1]));
    return is_cell || is_fault ? 0 : signs;
}

static void read_row(BtRows *rows)
{
    g_ptr_array_set_size(rows->cells, 0);
    g_string_chunk_clear(rows->store);
    rows->reader->line = rows->next_line++;
    rows->at = skip_padding(rows, rows->at);
    const gsize sign = comment_sign(rows, rows->at);
    rows->is_comment = sign > 0;
    rows->at = skip_padding(rows, rows->at + sign);
    while (*rows->at && *rows->at != '\n') {
        read_cell(rows);
        rows->at = skip_padding(rows, rows->at + (*rows->at == rows->separator));
    }
    rows->at += *rows->at == '\n';
    while (rows->cells->len > 0 && !*bt_rows_cell(rows, (int)rows->cells->len - 1)) {
        g_ptr_array_remove_index(rows->cells, rows->cells->len - 1);
    }
}

bool bt_rows_next(BtRows *rows)
{
    rows->follows_blank = false;
    while (*rows->at && bt_reader_goes_on(rows->reader)) {
        read_row(rows);
        if (rows->cells->len > 0) {
            return true;
        }
        rows->follows_blank |= !rows->is_comment;
    }
    return false;
}

void bt_rows_rewind(BtRows *rows)
{
    rows->at = rows->text;
    rows->next_line = 1;
}

double bt_rows_share(const BtRows *rows)
{
    return (double)(rows->at - rows->text) / (double)MAX(rows->size, 1);
}

const char *bt_rows_cell(const BtRows *rows, int column)
{
    return column >= 0 && column < (int)rows->cells->len ? rows->cells->pdata[column] : "";
}

/* NULL if it has none. */
static char *without_degree_sign(const char *cell)
{
    return g_str_has_suffix(cell, "°") ? g_strchomp(g_strndup(cell, strlen(cell) - strlen("°"))) : NULL;
}

bool bt_rows_is_number(const BtRows *rows, int column)
{
    BtNumber number;
    BtUnit named = BT_UNIT_COUNT;
    const char *cell = bt_rows_cell(rows, column);
    g_autofree char *angle = without_degree_sign(cell);
    return bt_text_number(angle ? angle : cell, &number) || bt_text_length(cell, BT_UNIT_IN, &number.value, &named) ||
           (strstr(cell, "°") && bt_text_degrees(cell, &number.value));
}

int bt_rows_count_numbers(const BtRows *rows)
{
    int count = 0;
    for (int i = 0; !rows->is_comment && i < (int)rows->cells->len; i++) {
        count += bt_rows_is_number(rows, i);
    }
    return count;
}

bool bt_rows_hold_numbers(BtRows *rows)
{
    int found = 0;
    for (int i = 0; i < BT_SURVEYED_ROWS && found < 2 && bt_rows_next(rows); i++) {
        found += bt_rows_count_numbers(rows) >= 2;
    }
    bt_rows_rewind(rows);
    return found == 2;
}

/* Returns the count of cells that are not empty. */
static int survey_cells(BtRows *rows)
{
    int filled = 0;
    for (int i = 0; i < (int)rows->cells->len; i++) {
        BtNumber number;
        if (bt_text_number(bt_rows_cell(rows, i), &number) && !number.may_be_grouped) {
            rows->shows_point |= number.mark == '.';
            rows->shows_comma |= number.mark == ',';
        }
        filled += *bt_rows_cell(rows, i) != '\0';
    }
    return filled;
}

/* Takes that separator, notes the decimal marks, and returns how well it fits. */
static double survey(BtRows *rows, char separator, double weight)
{
    rows->separator = separator;
    rows->shows_point = rows->shows_comma = false;
    bt_rows_rewind(rows);
    double score = 0;
    for (int i = 0; i < BT_SURVEYED_ROWS && bt_rows_next(rows); i++) {
        const int numbers = bt_rows_count_numbers(rows);
        if (numbers >= 2) {
            const int filled = survey_cells(rows);
            score += weight > 0 ? weight : (double)numbers / filled;
        }
    }
    bt_rows_rewind(rows);
    return score;
}

static BtRows rows_of(BtReader *reader, const char *text)
{
    return (BtRows){.cells = g_ptr_array_new(),
                    .reader = reader,
                    .text = text,
                    .size = strlen(text),
                    .store = g_string_chunk_new(STORE_BYTES)};
}

BtRows bt_rows_of_cells(BtReader *reader, const char *text)
{
    BtRows rows = rows_of(reader, text);
    rows.trusts_point = true;
    survey(&rows, '\t', 0);
    return rows;
}

BtRows bt_rows_open(BtReader *reader, const char *text)
{
    BtRows rows = rows_of(reader, text);
    const bool is_declared = g_ascii_strncasecmp(text, "sep=", 4) == 0 && text[4] > 0 && !strchr("\n\"", text[4]);
    char best = is_declared ? text[4] : ',';
    double best_score = 0;
    for (gsize i = 0; !is_declared && i < G_N_ELEMENTS(SEPARATORS); i++) {
        const double score = survey(&rows, SEPARATORS[i].character, SEPARATORS[i].weight);
        if (score > best_score) {
            best = SEPARATORS[i].character;
            best_score = score;
        }
    }
    survey(&rows, best, 0);
    return rows;
}

void bt_rows_clear(BtRows *rows)
{
    g_ptr_array_unref(rows->cells);
    g_string_chunk_free(rows->store);
}

/* Decides on a number such as 1,250: by the other numbers, or else by the custom that goes with the separator. */
static bool settle_doubt(BtRows *rows, const char *cell, BtNumber *number)
{
    const bool is_shown = number->mark == '.' ? rows->shows_point : rows->shows_comma;
    const bool other_is_shown = number->mark == '.' ? rows->shows_comma : rows->shows_point;
    const bool is_customary = number->mark == (rows->separator == ';' ? ',' : '.');
    if (!other_is_shown && (is_shown || (is_customary && strchr(", ", rows->separator)))) {
        return true;
    }
    const double grouped = round(1000 * number->value);
    if (is_shown == other_is_shown && (is_shown || !is_customary)) {
        return bt_reader_refuse(rows->reader, BT_IO_ERROR_VALUE,
                                _("“%s” may mean %s or %s; save the numbers without a separator of thousands, and "
                                  "with more or fewer than three decimals"),
                                cell, bt_decimal_exact(number->value).text, bt_decimal_exact(grouped).text);
    }
    number->value = other_is_shown ? grouped : number->value;
    if (!rows->has_told_doubt) {
        bt_reader_note(rows->reader, _("“%s” in line %d is read as %s, and others like it in the same way."), cell,
                       rows->reader->line, bt_decimal_exact(number->value).text);
    }
    rows->has_told_doubt = true;
    return true;
}

bool bt_rows_number(BtRows *rows, const char *cell, const char *what, double *value)
{
    BtNumber number;
    BtUnit named = BT_UNIT_COUNT;
    if (!bt_text_number(cell, &number)) {
        return (bt_text_length(cell, BT_UNIT_IN, value, &named) && named == BT_UNIT_COUNT) ||
               bt_reader_refuse_number(rows->reader, what, cell);
    }
    const bool is_clear =
        !number.may_be_grouped || (rows->trusts_point && number.mark == '.') || settle_doubt(rows, cell, &number);
    *value = number.value;
    return is_clear;
}

bool bt_rows_angle(BtRows *rows, const char *cell, bool in_radians, const char *what, double *value)
{
    g_autofree char *bare = without_degree_sign(cell);
    const bool is_read = bt_rows_number(rows, bare ? bare : cell, what, value);
    *value = in_radians && !bare ? bt_degrees(*value) : *value;
    return is_read;
}

/* Returns the document's unit. */
static BtUnit meet_unit(const BtRows *rows, BtUnit unit)
{
    if (!rows->reader->reading->has_own_unit) {
        bt_reader_set_unit(rows->reader, unit);
    }
    return rows->reader->document->unit;
}

/* Turns a number without a unit of its own into the document's. */
static double in_measure(BtRows *rows, double value, const BtMeasure *measure)
{
    rows->has_bare_length |= !measure && value != 0;
    return measure ? value * bt_measure_in(measure, meet_unit(rows, measure->unit)) : value;
}

static void tell_unit(BtRows *rows)
{
    if (rows->has_bare_length && rows->reader->reading->has_own_unit && !rows->has_told_unit) {
        bt_reader_note(rows->reader, _("Some numbers have no unit. They are read in %s, like the others."),
                       bt_unit_name(rows->reader->document->unit));
        rows->has_told_unit = true;
    }
}

bool bt_rows_length(BtRows *rows, const char *cell, const BtMeasure *measure, const char *what, double *value)
{
    BtNumber number;
    BtUnit named = BT_UNIT_COUNT;
    const bool is_plain = bt_text_number(cell, &number);
    if (!is_plain && bt_text_length(cell, BT_UNIT_IN, value, &named) && named != BT_UNIT_COUNT) {
        bt_text_length(cell, meet_unit(rows, named), value, &named);
    } else if (!is_plain && bt_expression_of(cell, BT_UNIT_IN).fault == BT_EXPRESSION_BAD_EIGHTHS) {
        g_autofree char *quoted = bt_quote_for_message(cell);
        return bt_reader_refuse(rows->reader, BT_IO_ERROR_VALUE,
                                _("%s is “%s”, which is not feet, inches up to 11 and eighths up to 7; correct it"),
                                what, quoted);
    } else if (bt_rows_number(rows, cell, what, value)) {
        *value = in_measure(rows, *value, measure);
    } else {
        return false;
    }
    tell_unit(rows);
    return true;
}

bool bt_rows_size(BtRows *rows, const char *text, const BtMeasure *measure, const char *what, double *value)
{
    const BtExpression sum = bt_expression_of(text, BT_UNIT_IN);
    *value = 0;
    if (!sum.fault) {
        *value = sum.named == BT_UNIT_COUNT ? in_measure(rows, sum.value, measure)
                                            : bt_expression_of(text, meet_unit(rows, sum.named)).value;
    }
    g_autofree char *quoted = bt_quote_for_message(text);
    return *value > 0 || bt_reader_refuse(rows->reader, BT_IO_ERROR_VALUE,
                                          _("%s is “%s”, which is not a length above 0; correct it"), what, quoted);
}

bool bt_refuse_shifted_cells(BtReader *reader, int cells, int other_line, int other_cells)
{
    return bt_reader_refuse(reader, BT_IO_ERROR_SYNTAX,
                            _("it has %d cells where line %d has %d, so the columns are in doubt; head each column, "
                              "and put semicolons between the cells"),
                            cells, other_line, other_cells);
}
