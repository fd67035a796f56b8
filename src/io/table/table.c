/* Tables, as texts and in workbooks: lists of points, or lines over stations. */
#include "io/table/table.h"

#include "io/import/readers.h"
#include "io/import/text.h"
#include "io/table/coordinates.h"
#include "io/table/lines.h"
#include "io/table/points.h"
#include "io/table/workbook.h"

#include <glib/gi18n-lib.h>

static void read_rows(BtReader *reader, BtRows *rows)
{
    const BtTableChoice *choice = &reader->reading->choice;
    const BtColumns headed = bt_columns_by_header(reader, rows);
    const bool is_list = (headed.header_line > 0 || choice->columns) && !choice->stations;
    const BtStations stations = is_list ? (BtStations){0} : bt_stations_find(reader, rows);
    if (stations.number > 0) {
        bt_lines_read(reader, rows, stations);
    } else {
        bt_points_read(reader, rows, bt_coordinates_find(reader, rows, headed));
    }
}

static void read_text(BtReader *reader, char *text)
{
    g_auto(BtRows) rows = bt_rows_open(reader, text);
    read_rows(reader, &rows);
}

static void read_sheet(BtReader *reader)
{
    g_autofree char *text = bt_workbook_text(reader);
    if (text) {
        g_auto(BtRows) rows = bt_rows_of_cells(reader, text);
        read_rows(reader, &rows);
    }
}

bool bt_is_table(GBytes *contents)
{
    g_autofree char *text = bt_text_decode(contents, NULL, NULL);
    g_auto(BtReading) reading = {0};
    BtReader reader = {.reading = &reading};
    g_auto(BtRows) rows = bt_rows_open(&reader, text ? text : "");
    return bt_rows_hold_numbers(&rows);
}

BtTableChoice bt_table_choice_copy(const BtTableChoice *choice)
{
    return (BtTableChoice){g_strdup(choice->stations),    g_strdupv(choice->lines),  g_strdup(choice->spacing),
                           g_strdup(choice->base_circle), g_strdup(choice->columns), g_strdup(choice->sheet),
                           choice->makes_sections};
}

void bt_table_choice_clear(BtTableChoice *choice)
{
    g_free(choice->stations);
    g_strfreev(choice->lines);
    g_free(choice->spacing);
    g_free(choice->base_circle);
    g_free(choice->columns);
    g_free(choice->sheet);
    *choice = (BtTableChoice){0};
}

void bt_table_offer_clear(BtTableOffer *offer)
{
    g_clear_pointer(&offer->stations, g_ptr_array_unref);
    g_clear_pointer(&offer->titles, g_ptr_array_unref);
    g_clear_pointer(&offer->lines, g_ptr_array_unref);
    g_clear_pointer(&offer->columns, g_ptr_array_unref);
    g_clear_pointer(&offer->sheets, g_ptr_array_unref);
    *offer = (BtTableOffer){0};
}

static BtDocument *read_table(GBytes *contents, BtReading *reading, GError **error)
{
    return bt_reader_run(read_text, contents, NULL, reading, error);
}

static BtDocument *read_workbook(GBytes *contents, BtReading *reading, GError **error)
{
    return bt_reader_run_on_bytes(read_sheet, contents, reading, error);
}

const BtFormat bt_format_csv = {"csv", N_("Point table"), .read = read_table};
const BtFormat bt_format_tsv = {"tsv", N_("Point table"), .read = read_table};
const BtFormat bt_format_txt = {"txt", N_("Point table"), .read = read_table};
const BtFormat bt_format_xyz = {"xyz", N_("Point table"), .read = read_table};
const BtFormat bt_format_xlsx = {"xlsx", N_("Workbook"), .alias = "xlsm", .read = read_workbook};
const BtFormat bt_format_ods = {"ods", N_("Workbook"), .read = read_workbook};
