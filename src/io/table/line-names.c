#include "io/table/line-names.h"

#include "io/table/columns.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_LEVELS = 4
};

/* The places of the labels. All but the last name a group, which holds until the next one begins. */
typedef struct {
    int first, name, end; /* units may follow the name */
    const char *group[MOST_LEVELS];
} Labels;

static bool holds_only_units(const BtSheet *sheet, int place)
{
    for (int i = 0; i < sheet->series; i++) {
        const char *cell = bt_sheet_cell(sheet, i, place);
        if (*cell && !bt_heading_is_unit(cell) && (!sheet->by_rows || bt_sheet_row(sheet, i, place)->numbers >= 2)) {
            return false;
        }
    }
    return true;
}

/* Above columns, a row of groups differs from a title in that the stations have a label in only one of the two. */
static Labels labels_of(const BtSheet *sheet, const BtSeries *stations)
{
    Labels labels = {.name = stations->first - 1, .end = stations->first};
    labels.name -= labels.name > 0 && holds_only_units(sheet, labels.name);
    const bool has_groups = !*bt_sheet_cell(sheet, stations->index, labels.name) ||
                            !*bt_sheet_cell(sheet, stations->index, labels.name - 1);
    labels.first = MAX(labels.name - (sheet->by_rows ? MOST_LEVELS - 1 : has_groups), 0);
    return labels;
}

/* The 6 in of “Buttock 6 in” and the M of “Diagonal M” say which line it is, and not what its cells measure. */
static bool tells_which(const char *label)
{
    return strpbrk(label, "0123456789") || g_str_equal(label, "M") || g_str_has_suffix(label, " M");
}

static void append_label(GString *name, const char *label, const BtMeasure **measure)
{
    const char *bracket = strpbrk(label, "([") ? strpbrk(label, "([") : strstr(label, "（");
    const bool ends_in_unit = bracket && bt_heading_is_unit(bracket);
    const BtMeasure *named = ends_in_unit         ? bt_heading_measure(bracket)
                             : tells_which(label) ? NULL
                                                  : bt_heading_measure(label);
    *measure = named ? named : *measure;
    g_autofree char *words = g_strstrip(g_strndup(label, ends_in_unit ? (gsize)(bracket - label) : strlen(label)));
    if (*words && (tells_which(words) || !bt_heading_is_unit(words))) {
        g_autofree char *quoted = bt_quote_for_message(words);
        g_string_append_printf(name, "%s%s", name->len ? " " : "", quoted);
    }
}

static char *name_of(const BtSheet *sheet, Labels *labels, const char *section, BtLine *line)
{
    GString *name = g_string_new(NULL);
    append_label(name, section, &line->measure);
    for (int place = labels->first; place < labels->end; place++) {
        const char *label = bt_sheet_cell(sheet, line->series.index, place);
        if (place < labels->name) {
            const char **group = &labels->group[place - labels->first];
            label = *group = *label || !*group ? label : *group;
        }
        append_label(name, label, &line->measure);
    }
    if (name->len == 0) {
        g_string_printf(name, sheet->by_rows ? _("Row %d") : _("Column %d"),
                        bt_sheet_number(sheet, line->series.index));
    }
    return g_string_free(name, FALSE);
}

/* The text of a row such as “Half-breadths”, which heads the rows below it; else NULL. */
static const char *section_at(const BtSheet *sheet, const BtSeries *series)
{
    const BtGridRow *row = sheet->by_rows ? bt_sheet_row(sheet, series->index, 0) : NULL;
    return row && row->count == 1 && row->numbers == 0 ? bt_sheet_cell(sheet, series->index, 0) : NULL;
}

/* A single text above all lines is a title. */
static bool has_sections(const BtSheet *sheet, const GArray *lines, const BtSeries *stations)
{
    bool has_line = false;
    bool has_section = false;
    for (guint i = 0; i < lines->len; i++) {
        const BtSeries *series = &g_array_index(lines, BtLine, i).series;
        if (has_section && bt_series_is_line(series, stations)) {
            return true;
        }
        has_line |= bt_series_is_line(series, stations);
        has_section |= has_line && section_at(sheet, series);
    }
    return false;
}

static void make_unique(BtLine *line, GHashTable *names, int number)
{
    while (!g_hash_table_add(names, g_utf8_casefold(line->name, -1))) {
        g_autofree char *taken = line->name;
        line->name = g_strdup_printf("%s (%d)", taken, number);
    }
}

static void line_clear(gpointer line)
{
    g_free(((BtLine *)line)->name);
}

GArray *bt_lines_of(const BtSheet *sheet, const BtSeries *stations)
{
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(BtLine));
    g_array_set_clear_func(lines, line_clear);
    for (int i = 0; i < sheet->series; i++) {
        g_array_append_val(lines, ((BtLine){.series = bt_series_of(sheet, i)}));
    }
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const bool is_in_sections = has_sections(sheet, lines, stations);
    const Labels blank = labels_of(sheet, stations);
    Labels labels = blank;
    const char *section = "";
    for (int i = 0; i < sheet->series; i++) {
        BtLine *line = &g_array_index(lines, BtLine, i);
        if (bt_series_is_line(&line->series, stations)) {
            line->name = name_of(sheet, &labels, section, line);
            make_unique(line, names, bt_sheet_number(sheet, i));
        } else if (line->series.numbers >= 2) {
            Labels own = blank;
            g_free(name_of(sheet, &own, "", line));
        } else if (is_in_sections && section_at(sheet, &line->series)) {
            section = section_at(sheet, &line->series);
        } else if (!sheet->by_rows || i > stations->index) { /* it may begin a group, though it has no numbers */
            g_free(name_of(sheet, &labels, "", line));
        }
    }
    return lines;
}
