#include "app/export/choices.h"

#include "app/widgets/preferences.h"
#include "app/widgets/tolerance.h"
#include "io/font/font.h"
#include "model/mirror.h"
#include "model/quantity.h"

#include <glib/gi18n-lib.h>

static const int SHOWN_DIGITS = 7;

static const BtExportItem CURVES[] = {
    {"shown", N_("All that are shown"), 0},
    {"edited", N_("The selected one"), 0},
    {"all", N_("All, even hidden ones"), 0},
    {NULL, NULL, 0},
};

static const BtExportItem HALVES[] = {
    {"whole", N_("Whole"), 0},
    {"half", N_("Half, with its centre line"), 0},
    {NULL, NULL, 0},
};

static const BtExportItem PIECES[] = {
    {"fair", N_("Enough to add no bump"), 0},
    {"fewest", N_("As few as possible"), 0},
    {"extremes", N_("At the extremes, for type"), BT_HEEDS_EXTREMES},
    {"arcs", N_("Between arcs and lines"), BT_HEEDS_ARCS},
    {"lines", N_("Between lines only"), BT_HEEDS_ARCS},
    {"light", N_("A set number of spans"), BT_HEEDS_SPANS},
    {NULL, NULL, 0},
};

static const BtExportItem VERSIONS[] = {
    {"r2000", N_("R2000"), 0}, {"r12", N_("R12, for old cutters"), 0}, {NULL, NULL, 0}};

static const BtExportItem DEGREES[] = {{"5", N_("5"), 0}, {"7", N_("7"), 0}, {NULL, NULL, 0}};

static const BtExportItem TABLES[] = {
    [BT_TABLE_STEPS] = {"steps", N_("Steps along the curve"), 0},
    [BT_TABLE_AT_X] = {"at-x", N_("Heights at given x"), 0},
    [BT_TABLE_POLAR] = {"polar", N_("Angle and radius"), 0},
    [BT_TABLE_LIFT] = {"lift", N_("Lift over a base circle"), 0},
    [BT_TABLE_ELEMENTS] = {"elements", N_("Elements"), 0},
    {NULL, NULL, 0},
};

static const BtExportItem PAPERS[] = {{"other", N_("Another size"), 0}, {NULL, NULL, 0}};

static const BtExportItem SIDES[] = {
    {"none", N_("None"), 0},        {"grow", N_("Outside"), 0},       {"shrink", N_("Inside"), 0},
    {"left", N_("To the left"), 0}, {"right", N_("To the right"), 0}, {NULL, NULL, 0},
};

const BtExportRow bt_export_rows[] = {
    [BT_CHOICE_FORMAT] = {"format", N_("Format"), N_("File Format"), .kind = BT_ROW_MENU},
    [BT_CHOICE_CURVES] = {"curves", N_("Curves"), N_("Which Curves to Export"), .kind = BT_ROW_MENU, .items = CURVES,
                          .is_of_document = true},
    [BT_CHOICE_HALF] = {"half", N_("Mirrored"), N_("How Much of a Mirrored Curve to Export"), .kind = BT_ROW_MENU,
                        .items = HALVES, .is_of_document = true},
    [BT_CHOICE_PIECES] = {"pieces", N_("Nodes"), N_("Where the File Has Nodes"), .kind = BT_ROW_MENU,
                          .needs = BT_HEEDS_FEWEST, .items = PIECES},
    [BT_CHOICE_VERSION] = {"version", N_("Version"), N_("Version of DXF"), .kind = BT_ROW_MENU, .items = VERSIONS,
                           .parent = BT_CHOICE_PIECES, .when = {"arcs", "lines"}},
    [BT_CHOICE_SPANS] = {"spans", N_("Spans"), N_("Spans from One Corner to the Next"), .kind = BT_ROW_SPANS,
                         .parent = BT_CHOICE_PIECES, .when = {"light"}},
    [BT_CHOICE_DEGREE] = {"degree", N_("Degree"), N_("Degree of the Spline"), .kind = BT_ROW_MENU, .items = DEGREES,
                          .parent = BT_CHOICE_PIECES, .when = {"light"}},
    [BT_CHOICE_TABLE] = {"table", N_("Rows"), N_("What the Table Lists"), .kind = BT_ROW_MENU, .needs = BT_HEEDS_TABLE,
                         .items = TABLES},
    [BT_CHOICE_STEP] = {"step", N_("Step"), N_("Length Between Two Rows"), .kind = BT_ROW_LENGTH,
                        .if_empty = N_("200 rows a curve"), .parent = BT_CHOICE_TABLE, .when = {"steps"}},
    [BT_CHOICE_ANGLE_STEP] = {"angle-step", N_("Step"), N_("Angle Between Two Rows"), .kind = BT_ROW_ANGLE,
                              .if_empty = N_("1"), .parent = BT_CHOICE_TABLE, .when = {"polar", "lift"}},
    [BT_CHOICE_AT_X] = {"at-x", N_("At x"), N_("Values of x That Get a Row"), .kind = BT_ROW_LENGTHS,
                        .if_empty = N_("Such as 12, 24, 36"), .parent = BT_CHOICE_TABLE, .when = {"at-x"},
                        .is_of_document = true},
    [BT_CHOICE_BASE_RADIUS] = {"base-radius", N_("Base circle"), N_("Radius from Which the Lift Counts"),
                               .kind = BT_ROW_LENGTH, .if_empty = N_("The least radius"), .parent = BT_CHOICE_TABLE,
                               .when = {"lift"}, .is_of_document = true},
    [BT_CHOICE_PAPER] = {"paper", N_("Paper"), N_("Paper to Print On"), .kind = BT_ROW_MENU, .needs = BT_HEEDS_PAPER,
                         .items = PAPERS},
    [BT_CHOICE_PAPER_SIZE] = {"paper-size", N_("Size"), N_("Width and Height of the Paper"), .kind = BT_ROW_PAPER,
                              .parent = BT_CHOICE_PAPER, .when = {"other"}},
    [BT_CHOICE_TOLERANCE] = {"tolerance", N_("Tolerance"), N_("Largest Distance from the True Curve"),
                             .kind = BT_ROW_LENGTH, .needs = BT_HEEDS_TOLERANCE},
    [BT_CHOICE_SIDE] = {"side", N_("Offset"), N_("Outside or Inside the Material, or Beside Each Curve"),
                        .kind = BT_ROW_MENU, .needs = BT_HEEDS_OFFSET, .items = SIDES, .is_of_document = true},
    [BT_CHOICE_OFFSET] = {"offset", N_("Distance"), N_("Distance of the Parallel"), .kind = BT_ROW_LENGTH,
                          .parent = BT_CHOICE_SIDE, .when = {"grow", "shrink", "left", "right"}},
};

const BtWriter *bt_export_choices_writer(const BtExportChoices *choices)
{
    return bt_writer_find(choices->texts[BT_CHOICE_FORMAT]);
}

static GArray *items_within(BtExportChoice choice, unsigned heeds)
{
    GArray *items = g_array_new(FALSE, FALSE, sizeof(BtExportItem));
    for (const BtWriter *writer = bt_writers; choice == BT_CHOICE_FORMAT && writer->format; writer++) {
        g_array_append_val(items, ((BtExportItem){writer->format->extension, writer->format->title, 0}));
    }
    for (const BtNamedPaper *paper = bt_papers; choice == BT_CHOICE_PAPER && paper->name; paper++) {
        g_array_append_val(items, ((BtExportItem){paper->name, paper->title, 0}));
    }
    for (const BtExportItem *item = bt_export_rows[choice].items; item && item->name; item++) {
        if ((item->needs & ~heeds) == 0) {
            g_array_append_vals(items, item, 1);
        }
    }
    return items;
}

GArray *bt_export_choice_menu(const BtExportChoices *choices, BtExportChoice choice)
{
    GArray *items = items_within(choice, bt_export_choices_writer(choices)->heeds);
    for (guint i = items->len; i-- > 0;) {
        const char *name = g_array_index(items, BtExportItem, i).name;
        if ((!choices->has_loop && (g_str_equal(name, "grow") || g_str_equal(name, "shrink"))) ||
            (!bt_document_has_font(choices->document) && g_str_equal(name, bt_format_ufo.extension))) {
            g_array_remove_index(items, i);
        }
    }
    return items;
}

/* The item of that name, or else the first. */
static const char *item_or_first(const GArray *items, const char *name)
{
    guint i = items->len - 1;
    while (i > 0 && !g_str_equal(g_array_index(items, BtExportItem, i).name, name)) {
        i--;
    }
    return g_array_index(items, BtExportItem, i).name;
}

static bool has_mirror(const BtDocument *document)
{
    for (int i = 0; i < document->count; i++) {
        if (bt_document_curve(document, i) && bt_curve_is_mirrored(bt_document_curve(document, i))) {
            return true;
        }
    }
    return false;
}

bool bt_export_choice_counts(const BtExportChoices *choices, BtExportChoice choice)
{
    const BtExportRow *row = &bt_export_rows[choice];
    if (row->when[0]) {
        bool counts = false;
        for (guint i = 0; i < G_N_ELEMENTS(row->when) && row->when[i]; i++) {
            counts |= bt_export_choice_is(choices, row->parent, row->when[i]);
        }
        return counts;
    }
    if (choice == BT_CHOICE_HALF) {
        return has_mirror(choices->document) && bt_export_choices_writer(choices)->heeds & BT_HEEDS_OFFSET;
    }
    if (choice == BT_CHOICE_CURVES) {
        return choices->document->count > 1 && bt_export_choices_writer(choices)->format != &bt_format_ufo;
    }
    return (row->needs & ~bt_export_choices_writer(choices)->heeds) == 0;
}

bool bt_export_choice_is(const BtExportChoices *choices, BtExportChoice choice, const char *name)
{
    g_autoptr(GArray) items = bt_export_choice_menu(choices, choice);
    return bt_export_choice_counts(choices, choice) && g_str_equal(item_or_first(items, choices->texts[choice]), name);
}

/* Fields. */

static bool parse_value(const BtExportRow *row, const char *text, BtUnit unit, double *value, GError **error)
{
    if (!(row->kind == BT_ROW_LENGTH  ? bt_parse_length(text, unit, value, error)
          : row->kind == BT_ROW_ANGLE ? bt_parse_angle(text, value, error)
                                      : bt_parse_number(text, value, error))) {
        return false;
    }
    if (row->kind == BT_ROW_SPANS && (*value != floor(*value) || *value < 1 || *value > BT_LIGHT_MOST_SPANS)) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_VALUE, _("Type a whole number from 1 to %d."), BT_LIGHT_MOST_SPANS);
        return false;
    }
    if (*value <= 0) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_VALUE, _("Type a number above 0."));
        return false;
    }
    return true;
}

/* The doubles of a field that holds numbers; none if it is empty and may be. */
static GArray *parse_values(const BtExportRow *row, const char *text, BtUnit unit, GError **error)
{
    if (*text && row->kind == BT_ROW_LENGTHS) {
        return bt_parse_at_x(text, unit, error);
    }
    double value = 0;
    const bool is_empty = !*text && row->if_empty;
    if (!is_empty && !parse_value(row, text, unit, &value, error)) {
        return NULL;
    }
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof value), &value, !is_empty);
}

static GArray *values_of(const BtExportChoices *choices, BtExportChoice choice)
{
    GArray *values = parse_values(&bt_export_rows[choice], choices->texts[choice], choices->document->unit, NULL);
    if (choice == BT_CHOICE_TOLERANCE && values && values->len > 0) {
        g_array_index(values, double, 0) = bt_tidy_tolerance(g_array_index(values, double, 0));
    }
    return values;
}

/* 0 if the field is empty or has no say. */
static double value_of(const BtExportChoices *choices, BtExportChoice choice)
{
    g_autoptr(GArray) values = values_of(choices, choice);
    return values->len > 0 && bt_export_choice_counts(choices, choice) ? g_array_index(values, double, 0) : 0;
}

/* The text as it is kept. NULL if it is wrong. */
static char *tidy(BtExportChoice choice, const char *text, BtUnit unit, GError **error)
{
    const BtExportRow *row = &bt_export_rows[choice];
    if (row->kind == BT_ROW_MENU) {
        g_autoptr(GArray) items = items_within(choice, G_MAXUINT);
        return g_strdup(item_or_first(items, text));
    }
    if (row->kind == BT_ROW_PAPER) {
        return bt_paper_parse(text, &(BtPaper){0}, error) ? g_strdup(text) : NULL;
    }
    g_autoptr(GArray) values = parse_values(row, text, unit, error);
    if (!values) {
        return NULL;
    }
    GString *kept = g_string_new(NULL);
    for (guint i = 0; i < values->len; i++) {
        g_string_append_printf(kept, "%s%s", i > 0 ? "; " : "",
                               bt_decimal_exact(g_array_index(values, double, i)).text);
        if (row->kind == BT_ROW_LENGTH || row->kind == BT_ROW_LENGTHS) {
            g_string_append_printf(kept, " %s", bt_unit_name(unit));
        }
    }
    return g_string_free(kept, FALSE);
}

char *bt_export_choice_text(const BtExportChoices *choices, BtExportChoice choice)
{
    if (bt_export_rows[choice].kind == BT_ROW_PAPER) {
        return g_strdup(choices->texts[choice]);
    }
    g_autoptr(GArray) values = values_of(choices, choice);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < values->len; i++) {
        g_string_append_printf(text, "%s%s", i > 0 ? ", " : "",
                               bt_decimal_rounded(g_array_index(values, double, i), SHOWN_DIGITS).text);
    }
    return g_string_free(text, FALSE);
}

/* A font goes back into a font, whatever the last drawing went into. */
static bool is_of_document(const BtExportChoices *choices, BtExportChoice choice)
{
    return bt_export_rows[choice].is_of_document ||
           (choice == BT_CHOICE_FORMAT && bt_document_has_font(choices->document));
}

bool bt_export_choose(BtExportChoices *choices, BtExportChoice choice, const char *text, GError **error)
{
    g_autofree char *stripped = g_strstrip(g_strdup(text));
    char *kept = tidy(choice, stripped, choices->document->unit, error);
    if (!kept) {
        return false;
    }
    const BtExportRow *row = &bt_export_rows[choice];
    g_free(choices->texts[choice]);
    choices->texts[choice] = kept;
    if (is_of_document(choices, choice)) {
        g_hash_table_insert(choices->own, (gpointer)row->key, g_strdup(kept));
    } else {
        g_settings_set_string(bt_preferences("export"), row->key, kept);
    }
    return true;
}

static char *remembered_text(const BtExportChoices *choices, BtExportChoice choice)
{
    const char *key = bt_export_rows[choice].key;
    const char *text = g_hash_table_lookup(choices->own, key);
    return is_of_document(choices, choice) ? g_strdup(text                         ? text
                                                      : choice == BT_CHOICE_FORMAT ? bt_format_ufo.extension
                                                                                   : "")
                                           : g_settings_get_string(bt_preferences("export"), key);
}

static char *default_text(const BtExportRow *row)
{
    g_autoptr(GVariant) usual =
        row->is_of_document ? NULL : g_settings_get_default_value(bt_preferences("export"), row->key);
    return usual ? g_variant_dup_string(usual, NULL) : g_strdup("");
}

BtExportChoices bt_export_choices_recall(const BtDocument *document, GHashTable *own, bool has_loop)
{
    BtExportChoices choices = {.document = document, .own = own, .has_loop = has_loop};
    for (BtExportChoice choice = 0; choice < BT_CHOICE_COUNT; choice++) {
        g_autofree char *text = remembered_text(&choices, choice);
        char *kept = tidy(choice, text, document->unit, NULL);
        choices.texts[choice] = kept ? kept : default_text(&bt_export_rows[choice]);
    }
    return choices;
}

void bt_export_choices_clear(BtExportChoices *choices)
{
    for (BtExportChoice choice = 0; choice < BT_CHOICE_COUNT; choice++) {
        g_clear_pointer(&choices->texts[choice], g_free);
    }
}

void bt_export_choices_apply(const BtExportChoices *choices, BtExport *export)
{
    if (bt_export_choice_counts(choices, BT_CHOICE_TOLERANCE)) {
        export->tolerance = value_of(choices, BT_CHOICE_TOLERANCE);
    }
    const double distance = value_of(choices, BT_CHOICE_OFFSET);
    export->offset = distance * (bt_export_choice_is(choices, BT_CHOICE_SIDE, "left") -
                                 bt_export_choice_is(choices, BT_CHOICE_SIDE, "right"));
    export->grow = distance * (bt_export_choice_is(choices, BT_CHOICE_SIDE, "grow") -
                               bt_export_choice_is(choices, BT_CHOICE_SIDE, "shrink"));
    export->half = bt_export_choice_is(choices, BT_CHOICE_HALF, "half");
    export->fewest = bt_export_choice_is(choices, BT_CHOICE_PIECES, "fewest");
    export->extremes = bt_export_choice_is(choices, BT_CHOICE_PIECES, "extremes");
    export->arcs = bt_export_choice_is(choices, BT_CHOICE_PIECES, "arcs");
    export->lines = bt_export_choice_is(choices, BT_CHOICE_PIECES, "lines");
    export->is_r12 = bt_export_choice_is(choices, BT_CHOICE_VERSION, "r12");
    export->spans = (int)value_of(choices, BT_CHOICE_SPANS);
    export->degree = g_ascii_digit_value(*choices->texts[BT_CHOICE_DEGREE]);
    for (BtTable table = 0; TABLES[table].name; table++) {
        export->table = bt_export_choice_is(choices, BT_CHOICE_TABLE, TABLES[table].name) ? table : export->table;
    }
    export->step = value_of(choices, export->table == BT_TABLE_STEPS ? BT_CHOICE_STEP : BT_CHOICE_ANGLE_STEP);
    export->base_radius = value_of(choices, BT_CHOICE_BASE_RADIUS);
    g_autoptr(GArray) stations = values_of(choices, BT_CHOICE_AT_X);
    g_array_append_vals(export->at_x, stations->data, stations->len);
    const bool is_sized = bt_export_choice_counts(choices, BT_CHOICE_PAPER_SIZE);
    bt_paper_parse(choices->texts[is_sized ? BT_CHOICE_PAPER_SIZE : BT_CHOICE_PAPER], &export->paper, NULL);
}

void bt_export_choices_apply_to_clipboard(BtExportChoices *choices, BtExport *export)
{
    g_free(choices->texts[BT_CHOICE_FORMAT]);
    choices->texts[BT_CHOICE_FORMAT] = g_strdup(bt_format_svg.extension);
    export->is_for_clipboard = true;
    export->tolerance = value_of(choices, BT_CHOICE_TOLERANCE);
    export->fewest = bt_export_choice_is(choices, BT_CHOICE_PIECES, "fewest");
    export->extremes = bt_export_choice_is(choices, BT_CHOICE_PIECES, "extremes");
}
