/* Reads the CSV tables that Batten writes, if no name in them holds a comma. */
#pragma once

#include "io/write/convert.h"

typedef struct {
    GPtrArray *lines; /* GStrv; the first is the header */
    int count;        /* of the rows below it */
} Table;

static inline void table_clear(Table *table)
{
    g_clear_pointer(&table->lines, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Table, table_clear)

static inline Table read_table(const char *path)
{
    g_autofree char *text = file_text(path);
    g_assert_true(g_str_has_suffix(text, "\r\n"));
    g_auto(GStrv) lines = g_strsplit(text, "\r\n", 0);
    Table table = {g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev), -1};
    for (char **line = lines; line[1]; line++, table.count++) {
        char **cells = g_strsplit(*line, ",", 0);
        g_ptr_array_add(table.lines, cells);
        g_assert_cmpuint(g_strv_length(cells), ==, g_strv_length(g_ptr_array_index(table.lines, 0)));
    }
    return table;
}

static inline Table convert_to_table(const char *input, const char *flags)
{
    g_free(convert(input, "table.csv", flags));
    return read_table(scratch_file("table.csv", NULL));
}

static inline const char *cell(Table table, int row, const char *column)
{
    g_assert_cmpint(row, <, table.count);
    char **header = g_ptr_array_index(table.lines, 0);
    char **cells = g_ptr_array_index(table.lines, row + 1);
    for (int i = 0; header[i]; i++) {
        if (g_str_equal(header[i], column)) {
            return cells[i];
        }
    }
    g_error("the table has no column “%s”", column);
}

/* NAN for an empty cell. */
static inline double number(Table table, int row, const char *column)
{
    const char *text = cell(table, row, column);
    double value = NAN;
    g_assert_true(!*text || bt_decimal_parse(text, &value));
    return value;
}

/* From the columns x and y with that prefix. */
static inline BtVec position(Table table, int row, const char *prefix)
{
    g_autofree char *x = g_strconcat(prefix, "x", NULL);
    g_autofree char *y = g_strconcat(prefix, "y", NULL);
    return bt_vec(number(table, row, x), number(table, row, y));
}
