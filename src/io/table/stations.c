#include "io/table/stations.h"

#include "io/import/text.h"
#include "io/table/columns.h"

#include <glib/gi18n-lib.h>

enum {
    LEAST_STATIONS = 3,
    MOST_OFFERS = 12, /* of rows, and of columns, that no name speaks for */
    LABEL_ROWS = 3,   /* above a column: a group, a name and a unit */
};

typedef struct {
    BtStations stations;
    const char *label;
    int merit; /* 0 unless it is taken without being chosen */
} Candidate;

/* “Frame 3” names one point, and not the stations. */
static BtNaming naming_of(const char *label)
{
    static const char *const STATIONS[] = {"station", "stations", "sta", "stn", "frame", "frames", NULL};
    static const char *const DISTANCES[] = {"x", "length", "distance", "position", NULL};
    gsize length = 0;
    while (g_ascii_isalpha(label[length])) {
        length++;
    }
    g_autofree char *word =
        g_strndup(label, g_ascii_isdigit(label[length + strspn(label + length, " ._#")]) ? 0 : length);
    return bt_text_is_one_of(word, STATIONS)    ? BT_NAMED_STATION
           : bt_text_is_one_of(word, DISTANCES) ? BT_NAMED_DISTANCE
                                                : BT_NAMED_OTHER;
}

static void find_label(const BtSheet *sheet, BtSeries *series)
{
    for (int place = series->first - 1; place >= MAX(series->first - LABEL_ROWS, 0); place--) {
        const char *cell = bt_sheet_cell(sheet, series->index, place);
        if (*cell && !*series->label && !bt_heading_is_unit(cell)) {
            series->label = cell;
            series->naming = naming_of(cell);
        }
    }
}

BtSeries bt_series_of(const BtSheet *sheet, int index)
{
    BtSeries series = {index, .label = "", .is_ordered = true, .is_numbering = true};
    double before = 0;
    double way = 0;
    for (int place = 0; place < sheet->places; place++) {
        const char *cell = bt_sheet_cell(sheet, index, place);
        BtNumber number;
        const bool is_plain = bt_text_number(cell, &number);
        BtUnit named = BT_UNIT_COUNT;
        const bool is_in_title = series.numbers == 0 && bt_sheet_row(sheet, index, place)->numbers < 2;
        if (is_in_title || !(is_plain || bt_text_length(cell, BT_UNIT_IN, &number.value, &named))) {
            continue;
        }
        const double step = number.value - before;
        way = series.numbers == 1 ? step : way;
        series.is_ordered &= series.numbers == 0 || step * way > 0;
        series.is_numbering &= is_plain && series.is_ordered && (series.numbers == 0 || fabs(step) == 1);
        series.widest_step = series.numbers == 0 ? 0 : fmax(series.widest_step, fabs(step));
        series.has_units |= named != BT_UNIT_COUNT;
        series.first = series.numbers++ == 0 ? place : series.first;
        series.last = place;
        before = number.value;
    }
    find_label(sheet, &series);
    return series;
}

bool bt_series_is_line(const BtSeries *series, const BtSeries *stations)
{
    const bool is_stations = series->index == stations->index || series->naming == BT_NAMED_STATION ||
                             (series->naming == BT_NAMED_DISTANCE && series->is_ordered);
    const bool numbers_them =
        series->is_numbering && series->index < stations->index && series->numbers >= stations->numbers;
    return series->numbers >= 2 && !is_stations && !numbers_them;
}

/* What speaks for a sheet as a table of lines. */
typedef struct {
    int series;         /* with numbers */
    int labelled_lines; /* of them, with a text before them that is not that of stations */
    bool names_stations, has_units;
} Signs;

static Signs signs_of(const GArray *all)
{
    Signs signs = {0};
    for (guint i = 0; i < all->len; i++) {
        const BtSeries *series = &g_array_index(all, BtSeries, i);
        signs.series++;
        signs.labelled_lines += *series->label && series->naming == BT_NAMED_OTHER;
        signs.names_stations |= series->naming == BT_NAMED_STATION && series->numbers >= LEAST_STATIONS;
        signs.has_units |= series->has_units;
    }
    return signs;
}

/* Distances are better than the stations' numbers, whatever the names. “x, z, weight” stays a list of points. */
static int merit_of(const BtSeries *series, const Signs *signs, bool by_rows)
{
    const bool is_likely = by_rows ? signs->labelled_lines > 0 : signs->names_stations || signs->has_units;
    if (!is_likely || series->naming == BT_NAMED_OTHER) {
        return 0;
    }
    return (int)series->naming + (series->is_numbering ? 0 : BT_NAMED_STATION + 1);
}

static void add_candidates(const BtSheet *sheet, GArray *candidates)
{
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(BtSeries));
    for (int i = 0; i < sheet->series; i++) {
        const BtSeries series = bt_series_of(sheet, i);
        g_array_append_vals(all, &series, series.numbers >= 2);
    }
    const Signs signs = signs_of(all);
    int offers[2] = {0, 0}; /* without and with merit */
    for (guint i = 0; signs.series >= (sheet->by_rows ? 2 : 3) && i < all->len; i++) {
        const BtSeries *series = &g_array_index(all, BtSeries, i);
        const int merit = merit_of(series, &signs, sheet->by_rows);
        const bool may_be = series->is_ordered && (!sheet->by_rows || *series->label || i == 0);
        if (series->numbers >= LEAST_STATIONS && (merit > 0 || may_be) && offers[merit > 0]++ < MOST_OFFERS) {
            const Candidate candidate = {{sheet->by_rows, bt_sheet_number(sheet, series->index)}, series->label, merit};
            g_array_append_val(candidates, candidate);
        }
    }
}

static bool parse_place(const char *text, BtStations *stations)
{
    guint64 number = 0;
    const bool by_rows = g_str_has_prefix(text, "row:");
    const bool is_place = (by_rows || g_str_has_prefix(text, "column:")) &&
                          g_ascii_string_to_unsigned(strchr(text, ':') + 1, 10, 1, G_MAXINT, &number, NULL);
    *stations = (BtStations){by_rows, (int)number};
    return is_place;
}

static BtStations choose(BtReader *reader, const GArray *candidates, const char *asked)
{
    BtStations stations = {0};
    if (asked && (g_str_equal(asked, BT_NO_STATIONS) || parse_place(asked, &stations))) {
        return stations;
    }
    int best = 0;
    for (guint i = 0; i < candidates->len; i++) {
        const Candidate *candidate = &g_array_index(candidates, Candidate, i);
        const int merit = asked ? g_ascii_strcasecmp(candidate->label, asked) == 0 : candidate->merit;
        stations = merit > best ? candidate->stations : stations;
        best = MAX(best, merit);
    }
    if (asked && best == 0) {
        g_autofree char *quoted = bt_quote_for_message(asked);
        reader->line = 0;
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE,
                         _("no row or column of stations is named “%s”; give its place, such as row:2 or column:1"),
                         quoted);
    }
    return stations;
}

static void offer(BtTableOffer *offer, const GArray *candidates, BtStations chosen)
{
    offer->stations = g_ptr_array_new_with_free_func(g_free);
    offer->titles = g_ptr_array_new_with_free_func(g_free);
    offer->chosen = -1;
    for (guint i = 0; i < candidates->len; i++) {
        const Candidate *candidate = &g_array_index(candidates, Candidate, i);
        const BtStations *stations = &candidate->stations;
        g_autofree char *label = bt_quote_for_message(candidate->label);
        g_autofree char *place = g_strdup_printf(stations->by_rows ? _("Row %d") : _("Column %d"), stations->number);
        g_ptr_array_add(offer->stations,
                        g_strdup_printf("%s:%d", stations->by_rows ? "row" : "column", stations->number));
        g_ptr_array_add(offer->titles, g_strconcat(place, *label ? ": " : "", label, NULL));
        if (stations->by_rows == chosen.by_rows && stations->number == chosen.number) {
            offer->chosen = (int)i;
        }
    }
}

BtStations bt_stations_find(BtReader *reader, BtRows *rows)
{
    g_auto(BtGrid) grid = bt_grid_read(reader, rows, true);
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    const BtSheet sheets[] = {bt_sheet_of(&grid, true), bt_sheet_of(&grid, false)};
    add_candidates(&sheets[0], candidates);
    add_candidates(&sheets[1], candidates);
    const BtStations stations = choose(reader, candidates, reader->reading->choice.stations);
    if (candidates->len > 0) {
        offer(&reader->reading->offer, candidates, stations);
    }
    return stations;
}
