#include "io/table/columns.h"

#include "io/import/text.h"

#include <glib/gi18n-lib.h>

static const gsize MOST_HEADING_BYTES = 100; /* a longer cell is prose */

static const char *const NAMES[BT_COLUMN_ROLE_COUNT] = {
    "x", "y", "z", "angle", "radius", "lift", "longitude", "latitude", "tangent", "curvature", "curve", "s"};

/* Other words for them. Read as the first two columns, these would give a wrong curve that looks plausible. */
static const struct {
    const char *word;
    BtColumnRole role;
} SYNONYMS[] = {
    {"easting", BT_COLUMN_X},
    {"east", BT_COLUMN_X},
    {"northing", BT_COLUMN_Y},
    {"north", BT_COLUMN_Y},
    {"theta", BT_COLUMN_ANGLE},
    {"θ", BT_COLUMN_ANGLE},
    {"phi", BT_COLUMN_ANGLE},
    {"φ", BT_COLUMN_ANGLE},
    {"r", BT_COLUMN_RADIUS},
    {"rho", BT_COLUMN_RADIUS},
    {"ρ", BT_COLUMN_RADIUS},
    {"rise", BT_COLUMN_LIFT},
    {"displacement", BT_COLUMN_LIFT},
    {"chainage", BT_COLUMN_ARC},
    {"rechtswert", BT_COLUMN_X},
    {"ost", BT_COLUMN_X},
    {"est", BT_COLUMN_X},
    {"este", BT_COLUMN_X},
    {"hochwert", BT_COLUMN_Y},
    {"nord", BT_COLUMN_Y},
    {"norte", BT_COLUMN_Y},
    {"х", BT_COLUMN_X},
    {"у", BT_COLUMN_Y}, /* in Cyrillic */
    {"lon", BT_COLUMN_LONGITUDE},
    {"lng", BT_COLUMN_LONGITUDE},
    {"long", BT_COLUMN_LONGITUDE},
    {"längengrad", BT_COLUMN_LONGITUDE},
    {"経度", BT_COLUMN_LONGITUDE},
    {"долгота", BT_COLUMN_LONGITUDE},
    {"lat", BT_COLUMN_LATITUDE},
    {"breitengrad", BT_COLUMN_LATITUDE},
    {"緯度", BT_COLUMN_LATITUDE},
    {"широта", BT_COLUMN_LATITUDE},
};

static const char *const NUMBERING[] = {"point", "pt",    "pnt",  "no",     "nr",          "num",   "number",
                                        "id",    "index", "idx",  "punkt",  "punktnummer", "punto", "номер",
                                        "точка", "点",    "番号", "点番号", "測点",        NULL};
static const char *const MEASURING[] = {"t", "time", "station", "distance", "length", "position", NULL};

typedef struct {
    int role;        /* or -1 */
    int other_words; /* that are neither its role nor a unit */
    char compass;    /* 'e' or 'n' if it has such a word */
    bool numbers_points, measures;
    BtColumn column;
} Heading;

const char *bt_column_name(BtColumnRole role)
{
    return NAMES[role];
}

/* Or -1. */
static int role_named(const char *word)
{
    for (int role = 0; role < BT_COLUMN_ROLE_COUNT; role++) {
        if (g_str_equal(word, NAMES[role])) {
            return role;
        }
    }
    for (gsize i = 0; i < G_N_ELEMENTS(SYNONYMS); i++) {
        if (g_str_equal(word, SYNONYMS[i].word)) {
            return SYNONYMS[i].role;
        }
    }
    return -1;
}

static void read_word(Heading *heading, const char *word)
{
    heading->numbers_points |= g_strv_contains(NUMBERING, word);
    heading->measures |= g_strv_contains(MEASURING, word);
    if (!word[1] && strchr("en", *word)) {
        heading->compass = *word;
    }
    if (heading->role < 0 && role_named(word) >= 0) {
        heading->role = role_named(word);
        return;
    }
    const BtMeasure *measure = bt_measure_named(word);
    if (measure) {
        heading->column.measure = measure; /* the last one, for “x in mm” */
    } else if (g_strv_contains((const char *[]){"rad", "radian", "radians", NULL}, word)) {
        heading->column.in_radians = true;
    } else if (!g_strv_contains((const char *[]){"deg", "degree", "degrees", "1", "per", NULL}, word)) {
        heading->other_words++;
        if (heading->column.measure == bt_measure_named("in")) { /* the preposition, as in “x in chords” */
            heading->column.measure = NULL;
        }
    }
}

/* Words end at anything but a letter or digit, before the capital in “posX”, and where the script changes. */
static Heading heading_of(const char *cell)
{
    Heading heading = {.role = -1};
    if (strlen(cell) > MOST_HEADING_BYTES) {
        heading.other_words = 1;
        return heading;
    }
    g_autoptr(GString) word = g_string_new(NULL);
    g_autofree char *plain = g_utf8_normalize(cell, -1, G_NORMALIZE_NFKC); /* without wide letters or loose accents */
    for (const char *at = plain ? plain : ""; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        const gunichar next = g_utf8_get_char(g_utf8_next_char(at));
        if (g_unichar_isalnum(character)) {
            g_string_append_unichar(word, g_unichar_tolower(character));
        }
        if (word->len > 0 && (!g_unichar_isalnum(next) || (g_unichar_islower(character) && g_unichar_isupper(next)) ||
                              g_unichar_iswide(character) != g_unichar_iswide(next))) {
            read_word(&heading, word->str);
            g_string_truncate(word, 0);
        }
    }
    return heading;
}

static Heading read_heading(const BtRows *rows, int index)
{
    Heading heading = heading_of(bt_rows_cell(rows, index));
    heading.column.index = index;
    if (bt_text_is_one_of(bt_rows_cell(rows, index), (const char *[]){"deg", "degree", "degrees", NULL})) {
        heading.role = BT_COLUMN_ANGLE;
    }
    return heading;
}

const BtMeasure *bt_heading_measure(const char *cell)
{
    return heading_of(cell).column.measure;
}

bool bt_heading_is_unit(const char *cell)
{
    const Heading heading = heading_of(cell);
    return bt_text_is_one_of(cell, (const char *[]){"-", "–", "—", "(-)", "[-]", NULL}) ||
           (heading.column.measure && heading.role < 0 && heading.other_words == 0 && !strpbrk(cell, "0123456789"));
}

bool bt_heading_numbers_points(const char *cell)
{
    return g_str_equal(cell, "#") || heading_of(cell).numbers_points;
}

bool bt_heading_measures(const char *cell)
{
    const Heading heading = heading_of(cell);
    return heading.measures || heading.role >= 0 || heading.column.measure;
}

static BtColumns no_columns(void)
{
    BtColumns columns = {.first = BT_COLUMN_X, .second = BT_COLUMN_Y};
    for (int role = 0; role < BT_COLUMN_ROLE_COUNT; role++) {
        columns.of[role].index = -1;
    }
    return columns;
}

static bool has(const BtColumns *columns, BtColumnRole a, BtColumnRole b)
{
    return columns->of[a].index >= 0 && columns->of[b].index >= 0;
}

/* E and N count only as a pair, since N may also number the points. */
static void read_compass(const BtRows *rows, BtColumns *columns)
{
    BtColumns found = *columns;
    found.of[BT_COLUMN_X].index = found.of[BT_COLUMN_Y].index = -1;
    for (int i = 0; i < (int)rows->cells->len; i++) {
        const Heading heading = read_heading(rows, i);
        if (heading.compass && heading.other_words == 1) {
            found.of[heading.compass == 'e' ? BT_COLUMN_X : BT_COLUMN_Y] = heading.column;
        }
    }
    *columns = has(&found, BT_COLUMN_X, BT_COLUMN_Y) ? found : *columns;
}

static bool choose_coordinates(BtColumns *columns)
{
    static const BtColumnRole PAIRS[][2] = {{BT_COLUMN_X, BT_COLUMN_Y},
                                            {BT_COLUMN_LONGITUDE, BT_COLUMN_LATITUDE},
                                            {BT_COLUMN_ANGLE, BT_COLUMN_RADIUS},
                                            {BT_COLUMN_ANGLE, BT_COLUMN_LIFT}};
    for (gsize i = 0; i < G_N_ELEMENTS(PAIRS); i++) {
        columns->first = PAIRS[i][0];
        columns->second = PAIRS[i][1];
        if (has(columns, columns->first, columns->second)) {
            return true;
        }
    }
    return false;
}

/* Whether the present row names both coordinates. “Point X” is x unless a plain “x” is there too; a pin's heading
 * must be plain. `twice` gets a role that two columns have an equal claim to, or -1. */
static bool read_header(const BtRows *rows, BtColumns *columns, int *twice)
{
    *columns = no_columns();
    int other_words[BT_COLUMN_ROLE_COUNT] = {0};
    bool is_twice[BT_COLUMN_ROLE_COUNT] = {false};
    for (int i = 0; i < (int)rows->cells->len; i++) {
        const Heading heading = read_heading(rows, i);
        const int role = heading.role;
        if (role < 0 || heading.other_words > (role < BT_COLUMN_TANGENT ? 2 : 0)) {
            continue;
        }
        if (columns->of[role].index < 0 || heading.other_words < other_words[role]) {
            columns->of[role] = heading.column;
            other_words[role] = heading.other_words;
            is_twice[role] = false;
        } else {
            is_twice[role] |= heading.other_words == other_words[role];
        }
    }
    if (!has(columns, BT_COLUMN_X, BT_COLUMN_Y)) {
        read_compass(rows, columns);
    }
    const bool has_both = choose_coordinates(columns);
    columns->width = (int)rows->cells->len;
    *twice = is_twice[columns->first] ? (int)columns->first : is_twice[columns->second] ? (int)columns->second : -1;
    return has_both;
}

/* Takes the units from a row such as “mm, mm” under the header, or from any headings if `may_have_words`. */
static void read_units(const BtRows *rows, BtColumns *columns, bool may_have_words)
{
    for (int role = 0; role < BT_COLUMN_ROLE_COUNT; role++) {
        BtColumn *column = &columns->of[role];
        const Heading heading = read_heading(rows, column->index);
        if (may_have_words || heading.other_words == 0) {
            column->measure = heading.column.measure ? heading.column.measure : column->measure;
            column->in_radians |= heading.column.in_radians;
        }
    }
}

static bool has_a_coordinate(const BtRows *rows, const BtColumns *columns)
{
    return !rows->is_comment && (bt_rows_is_number(rows, columns->of[columns->first].index) ||
                                 bt_rows_is_number(rows, columns->of[columns->second].index));
}

/* The header is the last row that reads as one before the numbers start, since a title may do so too. */
static void find_header(BtReader *reader, BtRows *rows, BtColumns *columns)
{
    int twice = -1;
    int points_above = 0;
    for (int i = 0; i < BT_SURVEYED_ROWS && bt_rows_next(rows) && !has_a_coordinate(rows, columns); i++) {
        BtColumns candidate;
        int candidate_twice = -1;
        if (bt_rows_count_numbers(rows) >= 2 && bt_rows_is_number(rows, 0)) {
            points_above++;
        } else if (read_header(rows, &candidate, &candidate_twice) && !(rows->is_comment && points_above > 0)) {
            *columns = candidate;
            columns->header_line = reader->line;
            twice = candidate_twice;
        } else {
            read_units(rows, columns, false);
        }
    }
    reader->line = columns->header_line;
    if (twice >= 0 && !reader->reading->choice.stations && !reader->reading->choice.columns) {
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("two columns are headed %s; rename the one that is not wanted"),
                         NAMES[twice]);
    }
}

/* Headings such as “Station (in), Height (in)” name no coordinate, but still a unit if both have one. */
static void find_units(BtRows *rows, BtColumns *columns)
{
    const BtColumns plain = *columns;
    for (int i = 0; i < BT_SURVEYED_ROWS && bt_rows_next(rows) && bt_rows_count_numbers(rows) < 2; i++) {
        BtColumns headed = plain;
        columns->is_misnamed |=
            rows->cells->len >= 2 && read_heading(rows, plain.of[BT_COLUMN_X].index).role == BT_COLUMN_ANGLE;
        read_units(rows, &headed, true);
        if (headed.of[BT_COLUMN_X].measure && headed.of[BT_COLUMN_Y].measure) {
            memcpy(columns->of, headed.of, sizeof headed.of);
        }
    }
}

BtColumns bt_columns_by_header(BtReader *reader, BtRows *rows)
{
    BtColumns columns = no_columns();
    find_header(reader, rows, &columns);
    bt_rows_rewind(rows);
    return columns;
}

BtColumns bt_columns_at(BtRows *rows, int x, int y)
{
    BtColumns columns = no_columns();
    columns.of[BT_COLUMN_X].index = x;
    columns.of[BT_COLUMN_Y].index = y;
    find_units(rows, &columns);
    bt_rows_rewind(rows);
    return columns;
}
