#include "cli/command.h"

#include "analysis/compare.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

enum {
    CELLS = BT_COMPARE_COLUMNS + 2 /* with the method and the note */
};

static const int CELL_GAP = 2;

static const GOptionEntry OPTIONS[] = {G_OPTION_ENTRY_NULL};

static void add_headings(GPtrArray *cells, BtUnit unit)
{
    g_ptr_array_add(cells, g_strconcat("  ", _("Method"), NULL));
    for (const BtCompareColumn *column = bt_compare_columns; column < bt_compare_columns + BT_COMPARE_COLUMNS;
         column++) {
        g_autofree char *units = bt_compare_unit(column, bt_unit_name(unit));
        g_ptr_array_add(cells,
                        *units ? g_strdup_printf("%s (%s)", _(column->title), units) : g_strdup(_(column->title)));
    }
    g_ptr_array_add(cells, g_strdup(""));
}

static void add_row(GPtrArray *cells, const BtResult *result, bool is_own, const char *note)
{
    g_ptr_array_add(cells, g_strconcat(is_own ? "* " : "  ", result->interpolant.curve->method->name, NULL));
    for (int i = 0; i < BT_COMPARE_COLUMNS; i++) {
        g_ptr_array_add(cells, bt_compare_cell(&bt_compare_columns[i], result));
    }
    g_ptr_array_add(cells, g_strdup(note ? note : ""));
}

static int width_of(const char *cell)
{
    return (int)g_utf8_strlen(cell, -1);
}

/* Figures are set to the right, and words to the left. */
static void print_table(const GPtrArray *cells)
{
    int widths[CELLS] = {0};
    for (guint i = 0; i < cells->len; i++) {
        widths[i % CELLS] = MAX(widths[i % CELLS], width_of(g_ptr_array_index(cells, i)));
    }
    for (guint i = 0; i < cells->len; i++) {
        const char *cell = g_ptr_array_index(cells, i);
        const int spare = widths[i % CELLS] - width_of(cell);
        if (i % CELLS == 0) {
            printf("%s%*s", cell, spare, "");
        } else if (i % CELLS < CELLS - 1) {
            printf("%*s%s", CELL_GAP + spare, "", cell);
        } else {
            printf("%*s%s\n", *cell ? CELL_GAP : 0, "", cell);
        }
    }
}

/* Returns whether the curve is ok under its own method. */
static bool print_comparison(const BtCurve *curve, BtUnit unit)
{
    g_autoptr(GPtrArray) candidates = bt_compare_candidates(curve);
    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) details = g_string_new(NULL);
    bool is_ok = false;
    add_headings(cells, unit);
    for (guint i = 0; i < candidates->len; i++) {
        g_autoptr(BtResult) result = bt_result_new(g_ptr_array_index(candidates, i), NULL);
        g_auto(BtCompareNote) note = bt_compare_note(result, 0);
        add_row(cells, result, result->interpolant.curve == curve, note.brief);
        if (note.detail) {
            g_string_append_printf(details, "  %s: %s\n", result->interpolant.curve->method->name, note.detail);
        }
        is_ok |= result->interpolant.curve == curve && result->solution->status == BT_STATUS_OK;
    }
    print_table(cells);
    printf("%s%s", details->len > 0 ? "\n" : "", details->str);
    return is_ok;
}

static BtExit run_compare(const char *path, const BtDocument *document)
{
    if (document->count == 0) {
        puts(_("The document has no curve."));
    }
    g_autoptr(BtDocument) baked = bt_document_baked(document, NULL);
    bool all_ok = true;
    for (int i = 0; i < document->count; i++) {
        g_autofree char *name = bt_document_quoted_title(document, i);
        printf("%s%s\n", i > 0 ? "\n" : "", name);
        all_ok &= !bt_document_curve(baked, i) || print_comparison(bt_document_curve(baked, i), document->unit);
    }
    return all_ok ? BT_EXIT_OK : BT_EXIT_FALLS_SHORT;
}

const BtCommand bt_command_compare = {"compare", "FILE",      N_("Print a table of every method on the same points"),
                                      OPTIONS,   run_compare, false};
