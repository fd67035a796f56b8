/* Spiro plates, as Raph Levien's ppedit writes them: (plate (v 68 78) (o 158 92) … (z)), with y down. */
#include "io/import/reader.h"
#include "io/import/readers.h"
#include "io/import/text.h"

#include <glib/gi18n-lib.h>

typedef struct {
    BtReader *reader;
    const char *at;
    GString *token;
    GArray *points; /* of the present contour */
    char first;     /* the types of its first and last knots */
    char last;
} Plate;

/* A bracket, a word, or "" at the end. A semicolon starts a comment. */
static const char *next_token(Plate *plate)
{
    while (g_ascii_isspace(*plate->at) || *plate->at == ';') {
        plate->reader->line += *plate->at == '\n';
        plate->at += *plate->at == ';' ? strcspn(plate->at, "\n") : 1;
    }
    const gsize length = *plate->at == '(' || *plate->at == ')' ? 1 : strcspn(plate->at, "(); \t\n\f\v");
    g_string_append_len(g_string_truncate(plate->token, 0), plate->at, (gssize)length);
    plate->at += length;
    return plate->token->str;
}

static bool refuse_token(Plate *plate, const char *wanted)
{
    g_autofree char *quoted = bt_quote_for_message(plate->token->str);
    return *quoted ? bt_reader_refuse(plate->reader, BT_IO_ERROR_SYNTAX, _("“%s” stands where a plate has %s"), quoted,
                                      wanted)
                   : bt_reader_refuse(plate->reader, BT_IO_ERROR_SYNTAX,
                                      _("the file ends where a plate has %s; it may have been cut short"), wanted);
}

static bool expect(Plate *plate, const char *token)
{
    return g_ascii_strcasecmp(next_token(plate), token) == 0 || refuse_token(plate, token);
}

static bool read_number(Plate *plate, const char *what, double *value)
{
    BtNumber number = {0};
    const bool is_number = bt_text_number(next_token(plate), &number);
    *value = number.value;
    return is_number ||
           bt_reader_refuse_number(plate->reader, what, *plate->token->str == ')' ? "" : plate->token->str);
}

static BtPoint *last_point(const Plate *plate)
{
    return &g_array_index(plate->points, BtPoint, plate->points->len - 1);
}

static BtSpanType span_between(char from, char to)
{
    return strchr("[v{", from) && strchr("]v}", to) ? BT_SPAN_LINE : BT_SPAN_FREE;
}

static void end_contour(Plate *plate, bool closed)
{
    GArray *points = plate->points;
    if (points->len == 1) {
        bt_reader_leave_out(plate->reader, BT_LEFT_LONE_POINT);
        g_array_set_size(points, 0);
    }
    if (points->len == 0) {
        return;
    }
    if (!closed) {
        g_array_index(points, BtPoint, 0).corner = last_point(plate)->corner = false;
    } else if (bt_points_close(points)) {
        bt_reader_leave_out(plate->reader, BT_LEFT_REPEAT);
    } else {
        last_point(plate)->span = span_between(plate->last, plate->first);
    }
    bt_reader_add_curve(plate->reader, points, closed, "clothoid", NULL);
}

static void add_knot(Plate *plate, char type, BtVec place)
{
    if (type == '{') {
        end_contour(plate, false);
    }
    if (plate->points->len == 0) {
        plate->first = type;
    } else if (last_point(plate)->position != place) {
        last_point(plate)->span = span_between(plate->last, type);
    }
    BtPoint point = bt_point_at(place);
    point.corner = strchr("v{}", type) != NULL;
    bt_points_append(plate->reader, plate->points, point);
    plate->last = type;
    if (type == '}') {
        end_contour(plate, false);
    }
}

static void add_handle(Plate *plate, BtVec place)
{
    if (plate->points->len == 0 || !strchr("a{", plate->last) || place == last_point(plate)->position) {
        bt_reader_refuse(plate->reader, BT_IO_ERROR_VALUE,
                         _("a handle “h” must follow an anchor “a”, and lie apart from it"));
        return;
    }
    last_point(plate)->pin[BT_LEAVING][BT_PIN_TANGENT] = bt_degrees(carg(place - last_point(plate)->position));
    plate->last = 'h';
}

/* From after its opening bracket. */
static void read_knot(Plate *plate)
{
    const char type = g_ascii_tolower(*next_token(plate));
    double x = 0;
    double y = 0;
    if (plate->token->len != 1 || !strchr("ocv[]{}ahz", type)) {
        refuse_token(plate, "o, c, v, [, ], {, }, a, h, z");
    } else if (type == 'z') {
        end_contour(plate, true);
    } else if (read_number(plate, "x", &x) && read_number(plate, "y", &y)) {
        if (type == 'h') {
            add_handle(plate, bt_vec(x, 0 - y));
        } else {
            add_knot(plate, type, bt_vec(x, 0 - y));
        }
    }
    expect(plate, ")");
}

static void read_knots(BtReader *reader, char *text)
{
    g_autoptr(GString) token = g_string_new(NULL);
    g_autoptr(GArray) points = bt_points_new();
    Plate plate = {.reader = reader, .at = text, .token = token, .points = points};
    const double size = (double)strlen(text);
    reader->line = 1;
    if (!expect(&plate, "(") || !expect(&plate, "plate")) {
        return;
    }
    while (bt_reader_reaches(reader, (double)(plate.at - text) / size) && *next_token(&plate) == '(') {
        read_knot(&plate);
    }
    if (*token->str != ')') {
        refuse_token(&plate, "(, )");
    } else if (*next_token(&plate)) {
        refuse_token(&plate, _("its end"));
    }
    end_contour(&plate, false);
}

static BtDocument *read_plate(GBytes *contents, BtReading *reading, GError **error)
{
    return bt_reader_run(read_knots, contents, NULL, reading, error);
}

const BtFormat bt_format_plate = {"plate", N_("Spiro plate"), .read = read_plate};
