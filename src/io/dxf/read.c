/* DXF: the unit, the layers, the blocks, and the walk through model space. */
#include "io/dxf/binary.h"
#include "io/dxf/hatch.h"
#include "io/dxf/shapes.h"
#include "io/import/join.h"
#include "io/import/measures.h"
#include "io/import/readers.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

enum {
    LAYER_FROZEN = 1,
    BLOCK_IS_LINK = 4,
};

/* The shares of the whole reading at which the walk starts and ends. */
static const double WALK_START = 0.4;
static const double WALK_END = 0.9;

typedef struct {
    char *name; /* NULL for layer 0, which in a block stands for the layer of the INSERT */
    bool is_off, is_frozen;
} Layer;

typedef struct {
    BtReader *reader;
    BtOutline *outline, *boundaries; /* the second of hatches */
    GHashTable *layers, *blocks;     /* by their names in lower case */
    GHashTable *clips;               /* the handles of dictionaries that clip their owner */
    BtDxfRecord entities, end;
    double scale; /* to the document's unit */
    int depth;
    BtCopies copies;
} Drawing;

static const struct {
    const char *types;
    BtLeftOut kind;
} SKIPPED[] = {
    {" TEXT MTEXT ATTRIB ATTDEF ", BT_LEFT_TEXT},
    {" DIMENSION ARC_DIMENSION LEADER MLEADER MULTILEADER TOLERANCE ", BT_LEFT_DIMENSION},
    {" SOLID TRACE WIPEOUT ", BT_LEFT_HATCH},
    {" IMAGE OLE2FRAME ", BT_LEFT_IMAGE},
    {" POINT ", BT_LEFT_LONE_POINT},
};

static void layer_free(gpointer data)
{
    g_free(((Layer *)data)->name);
    g_free(data);
}

static Layer *layer_named(Drawing *drawing, const char *name)
{
    g_autofree char *key = g_ascii_strdown(name, -1);
    Layer *layer = g_hash_table_lookup(drawing->layers, key);
    if (!layer) {
        g_autofree char *plain = bt_dxf_unescape(name);
        layer = g_new0(Layer, 1);
        layer->name = g_str_equal(name, "0") ? NULL : bt_quote_for_message(plain);
        g_hash_table_insert(drawing->layers, g_steal_pointer(&key), layer);
    }
    return layer;
}

static void read_unit(Drawing *drawing, BtDxfRecord header)
{
    for (const BtDxfPair *pair = header + 1; pair->code != 0; pair++) {
        if (pair->code != 9 || g_ascii_strcasecmp(pair->value, "$INSUNITS") != 0) {
            continue;
        }
        const double code = bt_dxf_value(drawing->reader, pair + 1);
        const BtMeasure *measure = bt_measure_of_dxf(code);
        if (measure) {
            bt_reader_set_unit(drawing->reader, measure->unit);
            drawing->scale = measure->factor;
        } else if (code != 0) {
            bt_reader_note(drawing->reader, _("Its unit, number %s of $INSUNITS, is unknown, and is not used."),
                           bt_decimal_exact(code).text);
        }
    }
}

static void read_dictionary(Drawing *drawing, BtDxfRecord dictionary)
{
    for (const BtDxfPair *pair = dictionary + 1; pair->code != 0; pair++) {
        if (pair->code == 3 && g_ascii_strcasecmp(pair->value, "ACAD_FILTER") == 0) {
            g_hash_table_add(drawing->clips, (gpointer)bt_dxf_text(dictionary, 5, ""));
            return;
        }
    }
}

static void read_structure(Drawing *drawing, BtDxfRecord record)
{
    BtReader *reader = drawing->reader;
    for (; !bt_dxf_is(record, "EOF"); record = bt_dxf_next(record)) {
        const char *name = bt_dxf_text(record, 2, "");
        if (bt_dxf_is(record, "SECTION") && g_ascii_strcasecmp(name, "HEADER") == 0) {
            read_unit(drawing, record);
        } else if (bt_dxf_is(record, "SECTION") && g_ascii_strcasecmp(name, "ENTITIES") == 0 && !drawing->entities) {
            drawing->entities = record;
        } else if (bt_dxf_is(record, "ENDSEC") && drawing->entities && !drawing->end) {
            drawing->end = record;
        } else if (bt_dxf_is(record, "BLOCK") && !bt_dxf_has_flag(reader, record, 70, BLOCK_IS_LINK)) {
            g_hash_table_insert(drawing->blocks, g_ascii_strdown(name, -1), (gpointer)record);
        } else if (bt_dxf_is(record, "DICTIONARY")) {
            read_dictionary(drawing, record);
        } else if (bt_dxf_is(record, "LAYER")) {
            Layer *layer = layer_named(drawing, name);
            layer->is_off = bt_dxf_number(reader, record, 62, 0) < 0;
            layer->is_frozen = bt_dxf_has_flag(reader, record, 70, LAYER_FROZEN);
        }
    }
    if (!drawing->end) {
        bt_reader_refuse(reader, BT_IO_ERROR_SYNTAX,
                         _("the file ends without a whole section ENTITIES; it may have been cut short"));
    }
}

static void draw_entities(Drawing *drawing, BtDxfRecord head, const Layer *outer);

static bool count_copy(Drawing *drawing, BtDxfRecord record)
{
    const BtDxfPair *last = bt_dxf_next(record) - 1;
    const gsize bytes = (gsize)(last->value - record->value) + strlen(last->value);
    return bt_reader_allows_copy(drawing->reader, &drawing->copies, bytes);
}

static void draw_copies(Drawing *drawing, BtDxfRecord insert, BtDxfRecord block, const Layer *layer)
{
    BtReader *reader = drawing->reader;
    const BtVec place = bt_dxf_place(reader, insert, 10);
    const BtVec base = bt_dxf_place(reader, block, 10);
    const BtVec turn = bt_direction(bt_radians(bt_dxf_number(reader, insert, 50, 0)));
    const BtVec x = turn * bt_dxf_number(reader, insert, 41, 1);
    const BtVec y = bt_left(turn) * bt_dxf_number(reader, insert, 42, 1);
    const BtVec spacing = bt_vec(bt_dxf_number(reader, insert, 44, 0), bt_dxf_number(reader, insert, 45, 0));
    const int columns = (int)fmin(fmax(bt_dxf_number(reader, insert, 70, 1), 1), BT_MOST_COPIES + 1);
    const int rows = (int)fmin(fmax(bt_dxf_number(reader, insert, 71, 1), 1), BT_MOST_COPIES + 1);
    bt_dxf_enter_plane(drawing->outline, insert, bt_dxf_number(reader, insert, 30, 0));
    const BtAffine plane = drawing->outline->matrix;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            if (!count_copy(drawing, block)) {
                return;
            }
            const BtVec origin = place + turn * bt_vec(column * creal(spacing), row * cimag(spacing));
            drawing->outline->matrix = plane;
            bt_outline_transform(drawing->outline, (BtAffine){x, y, origin - x * creal(base) - y * cimag(base)});
            draw_entities(drawing, block, layer);
        }
    }
}

static void draw_insert(Drawing *drawing, BtDxfRecord insert, const Layer *layer)
{
    BtReader *reader = drawing->reader;
    g_autofree char *key = g_ascii_strdown(bt_dxf_text(insert, 2, ""), -1);
    BtDxfRecord block = g_hash_table_lookup(drawing->blocks, key);
    if (!block) {
        bt_reader_leave_out(reader, BT_LEFT_LINK);
    } else if (drawing->depth == BT_MOST_NESTING) {
        bt_reader_refuse(reader, BT_IO_ERROR_LIMIT,
                         _("blocks are nested more deeply than the limit of %d; one may hold an INSERT of itself"),
                         BT_MOST_NESTING);
    } else {
        if (g_hash_table_contains(drawing->clips, bt_dxf_text(insert, 360, "none"))) {
            bt_reader_leave_out(reader, BT_LEFT_CLIP);
        }
        drawing->depth++;
        draw_copies(drawing, insert, block, layer);
        drawing->depth--;
    }
}

static BtLeftOut skipped_kind(BtDxfRecord entity)
{
    g_autofree char *spaced = g_strconcat(" ", entity->value, " ", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(SKIPPED); i++) {
        if (strstr(SKIPPED[i].types, spaced)) {
            return SKIPPED[i].kind;
        }
    }
    return BT_LEFT_OTHER;
}

static void draw_entity(Drawing *drawing, BtDxfRecord entity, const Layer *outer)
{
    BtReader *reader = drawing->reader;
    const Layer *layer = layer_named(drawing, bt_dxf_text(entity, 8, "0"));
    const bool is_insert = bt_dxf_is(entity, "INSERT");
    layer = outer && !layer->name ? outer : layer;
    drawing->outline->name = layer->name;
    if (!outer && bt_dxf_number(reader, entity, 67, 0) != 0) {
        bt_reader_leave_out(reader, BT_LEFT_PAPER);
    } else if (layer->is_frozen || (layer->is_off && !is_insert) || bt_dxf_number(reader, entity, 60, 0) != 0) {
        bt_reader_leave_out(reader, BT_LEFT_HIDDEN);
    } else if (is_insert) {
        draw_insert(drawing, entity, layer);
    } else if (bt_dxf_is(entity, "HATCH")) {
        drawing->boundaries->name = layer->name;
        drawing->boundaries->matrix = drawing->outline->matrix;
        bt_dxf_draw_hatch(drawing->boundaries, entity);
        bt_reader_leave_out(reader, BT_LEFT_HATCH);
    } else if (!bt_dxf_draw(drawing->outline, entity)) {
        bt_reader_leave_out(reader, skipped_kind(entity));
    }
}

static bool ends_entities(BtDxfRecord record)
{
    return bt_dxf_is(record, "ENDBLK") || bt_dxf_is(record, "ENDSEC") || bt_dxf_is(record, "EOF");
}

/* Those after `head`. `outer` is the layer of the INSERT that they are drawn for, or NULL in model space. */
static void draw_entities(Drawing *drawing, BtDxfRecord head, const Layer *outer)
{
    const BtAffine matrix = drawing->outline->matrix;
    for (BtDxfRecord entity = bt_dxf_next(head); !ends_entities(entity); entity = bt_dxf_next(entity)) {
        const double share = (double)(entity - head) / (double)(drawing->end - drawing->entities);
        drawing->reader->line = entity->line;
        if (outer ? !count_copy(drawing, entity)
                  : !bt_reader_reaches(drawing->reader, WALK_START + (WALK_END - WALK_START) * share)) {
            return;
        }
        if (!bt_dxf_is(entity, "VERTEX") && !bt_dxf_is(entity, "SEQEND")) {
            draw_entity(drawing, entity, outer);
            drawing->outline->matrix = matrix;
        }
    }
}

static void finish(const Drawing *drawing, BtOutline *outline)
{
    if (bt_reader_goes_on(drawing->reader)) {
        bt_outline_join(outline, drawing->scale);
        bt_outline_finish(outline, (BtAffine){drawing->scale, bt_vec(0, drawing->scale), 0});
    }
}

static void read_drawing(BtReader *reader, char *text)
{
    g_autoptr(GArray) pairs = bt_dxf_split(reader, text);
    if (!pairs) {
        return;
    }
    g_autoptr(GHashTable) layers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, layer_free);
    g_autoptr(GHashTable) blocks = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_auto(BtOutline) outline = bt_outline_start(reader);
    g_auto(BtOutline) boundaries = bt_outline_start(reader);
    g_autoptr(GHashTable) clips = g_hash_table_new(g_str_hash, g_str_equal);
    Drawing drawing = {reader, &outline, &boundaries, layers, blocks, clips, .scale = 1};
    read_structure(&drawing, (BtDxfRecord)pairs->data);
    if (drawing.end) {
        draw_entities(&drawing, drawing.entities, NULL);
    }
    finish(&drawing, &outline);
    if (boundaries.strokes->len > 0) {
        const int first = reader->document->count;
        finish(&drawing, &boundaries);
        bt_dxf_drop_drawn_boundaries(reader, first);
    }
}

static BtDocument *read_dxf(GBytes *contents, BtReading *reading, GError **error)
{
    g_autoptr(GBytes) text = bt_dxf_as_text(contents, error);
    g_autofree char *encoding = text ? bt_dxf_encoding(text) : NULL;
    return text ? bt_reader_run(read_drawing, text, encoding, reading, error) : NULL;
}

const BtFormat bt_format_dxf = {"dxf", N_("DXF drawing"), .read = read_dxf};
