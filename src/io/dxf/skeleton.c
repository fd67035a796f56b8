/* AutoCAD opens a file of R2000 only if it has all nine tables with their standard entries, the blocks of both
 * spaces, the root dictionary, a plot style for each layer, and a handle and an owner for every object. */
#include "io/dxf/skeleton.h"

#include "numeric/decimal.h"

/* The handles that other objects refer to. */
enum {
    NO_OWNER,
    ROOT_DICTIONARY,
    GROUP_DICTIONARY,
    PLOT_STYLE_DICTIONARY,
    PLOT_STYLE,
    MODEL_SPACE,
    PAPER_SPACE,
    LAST_FIXED_HANDLE = PAPER_SPACE,
};

static const double VIEW_MARGIN = 1.1; /* the first view shows this much of the drawing's size */

BtDxf bt_dxf_begin(bool is_r12)
{
    return (BtDxf){g_string_new(NULL), LAST_FIXED_HANDLE, is_r12};
}

void bt_dxf_clear(BtDxf *dxf)
{
    g_string_free(dxf->text, TRUE);
}

void bt_dxf_put_text(BtDxf *dxf, int code, const char *value)
{
    g_string_append_printf(dxf->text, "%3d\r\n%s\r\n", code, value);
}

static void add_handle(BtDxf *dxf, int code, guint handle)
{
    g_string_append_printf(dxf->text, "%3d\r\n%X\r\n", code, handle);
}

void bt_dxf_integer(BtDxf *dxf, int code, int value)
{
    g_string_append_printf(dxf->text, "%3d\r\n%d\r\n", code, value);
}

void bt_dxf_put_number(BtDxf *dxf, int code, double value)
{
    bt_dxf_put_text(dxf, code, bt_decimal_exact(value).text);
}

void bt_dxf_point(BtDxf *dxf, int code, BtVec point, bool has_z)
{
    bt_dxf_put_number(dxf, code, creal(point));
    bt_dxf_put_number(dxf, code + 10, cimag(point));
    if (has_z) {
        bt_dxf_put_number(dxf, code + 20, 0);
    }
}

/* Constant tags, written as "70 0|3 Solid line". */
static void add_tags(BtDxf *dxf, const char *tags)
{
    g_auto(GStrv) list = g_strsplit(tags, "|", 0);
    for (char **tag = list; *tag; tag++) {
        char *value = NULL;
        const int code = (int)strtol(*tag, &value, 10);
        bt_dxf_put_text(dxf, code, value + (*value == ' '));
    }
}

static void add_object(BtDxf *dxf, const char *type, guint handle, guint owner)
{
    bt_dxf_put_text(dxf, 0, type);
    add_handle(dxf, g_str_equal(type, "DIMSTYLE") ? 105 : 5, handle);
    add_handle(dxf, 330, owner);
}

static void add_entity(BtDxf *dxf, const char *type, const char *subclass, const char *layer, guint space)
{
    add_object(dxf, type, ++dxf->last_handle, space);
    add_tags(dxf, space == PAPER_SPACE ? "100 AcDbEntity|67 1" : "100 AcDbEntity");
    bt_dxf_put_text(dxf, 8, layer);
    bt_dxf_put_text(dxf, 100, subclass);
}

void bt_dxf_entity(BtDxf *dxf, const char *type, const char *subclass, const char *layer)
{
    if (dxf->is_r12) {
        bt_dxf_put_text(dxf, 0, type);
        bt_dxf_put_text(dxf, 8, layer);
    } else {
        add_entity(dxf, type, subclass, layer, MODEL_SPACE);
    }
}

typedef struct {
    BtDxf *dxf;
    const char *type, *subclass; /* of its records */
    guint handle;
} Table;

static Table begin_table(BtDxf *dxf, const char *type, const char *subclass, int count)
{
    bt_dxf_put_text(dxf, 0, "TABLE");
    bt_dxf_put_text(dxf, 2, type);
    add_handle(dxf, 5, ++dxf->last_handle);
    add_tags(dxf, "330 0|100 AcDbSymbolTable");
    bt_dxf_integer(dxf, 70, MIN(count, G_MAXINT16));
    return (Table){dxf, type, subclass, dxf->last_handle};
}

/* A `handle` of 0 stands for the next free one. */
static void add_record(const Table *table, guint handle, const char *name, const char *tags)
{
    add_object(table->dxf, table->type, handle ? handle : ++table->dxf->last_handle, table->handle);
    bt_dxf_put_text(table->dxf, 100, "AcDbSymbolTableRecord");
    bt_dxf_put_text(table->dxf, 100, table->subclass);
    bt_dxf_put_text(table->dxf, 2, name);
    add_tags(table->dxf, tags);
}

static void add_viewports(BtDxf *dxf, BtBox bounds)
{
    const Table table = begin_table(dxf, "VPORT", "AcDbViewportTableRecord", 1);
    add_record(&table, 0, "*Active", "70 0|10 0|20 0|11 1|21 1");
    bt_dxf_point(dxf, 12, bt_vec(bounds.left + bounds.right, bounds.bottom + bounds.top) / 2, false);
    add_tags(dxf, "13 0|23 0|14 1|24 1|15 10|25 10|16 0|26 0|36 1|17 0|27 0|37 0");
    bt_dxf_put_number(dxf, 40, VIEW_MARGIN * bt_box_size(bounds));
    add_tags(dxf, "41 1|42 50|43 0|44 0|50 0|51 0|71 0|72 1000|73 1|74 3|75 0|76 0|77 0|78 0|0 ENDTAB");
}

static void add_layers(BtDxf *dxf, const GPtrArray *layers)
{
    const Table table = begin_table(dxf, "LAYER", "AcDbLayerTableRecord", (int)layers->len + 1);
    for (guint i = 0; i <= layers->len; i++) {
        add_record(&table, 0, i == 0 ? "0" : g_ptr_array_index(layers, i - 1), "70 0|62 7|6 Continuous|370 -3");
        add_handle(dxf, 390, PLOT_STYLE);
    }
    bt_dxf_put_text(dxf, 0, "ENDTAB");
}

static void add_tables(BtDxf *dxf, const GPtrArray *layers, BtBox bounds)
{
    add_tags(dxf, "0 SECTION|2 TABLES");
    add_viewports(dxf, bounds);
    Table table = begin_table(dxf, "LTYPE", "AcDbLinetypeTableRecord", 3);
    add_record(&table, 0, "ByBlock", "70 0|3|72 65|73 0|40 0");
    add_record(&table, 0, "ByLayer", "70 0|3|72 65|73 0|40 0");
    add_record(&table, 0, "Continuous", "70 0|3 Solid line|72 65|73 0|40 0|0 ENDTAB");
    add_layers(dxf, layers);
    table = begin_table(dxf, "STYLE", "AcDbTextStyleTableRecord", 1);
    add_record(&table, 0, "Standard", "70 0|40 0|41 1|50 0|71 0|42 2.5|3 txt|4|0 ENDTAB");
    begin_table(dxf, "VIEW", NULL, 0);
    bt_dxf_put_text(dxf, 0, "ENDTAB");
    begin_table(dxf, "UCS", NULL, 0);
    bt_dxf_put_text(dxf, 0, "ENDTAB");
    table = begin_table(dxf, "APPID", "AcDbRegAppTableRecord", 1);
    add_record(&table, 0, "ACAD", "70 0|0 ENDTAB");
    table = begin_table(dxf, "DIMSTYLE", "AcDbDimStyleTableRecord", 1);
    add_tags(dxf, "100 AcDbDimStyleTable|71 0");
    add_record(&table, 0, "Standard", "70 0|0 ENDTAB");
    table = begin_table(dxf, "BLOCK_RECORD", "AcDbBlockTableRecord", 2);
    add_record(&table, MODEL_SPACE, "*Model_Space", "");
    add_record(&table, PAPER_SPACE, "*Paper_Space", "0 ENDTAB|0 ENDSEC");
}

static void add_block(BtDxf *dxf, const char *name, guint space)
{
    add_entity(dxf, "BLOCK", "AcDbBlockBegin", "0", space);
    bt_dxf_put_text(dxf, 2, name);
    add_tags(dxf, "70 0|10 0|20 0|30 0");
    bt_dxf_put_text(dxf, 3, name);
    bt_dxf_put_text(dxf, 1, "");
    add_entity(dxf, "ENDBLK", "AcDbBlockEnd", "0", space);
}

static void add_objects(BtDxf *dxf)
{
    add_tags(dxf, "0 SECTION|2 OBJECTS");
    add_object(dxf, "DICTIONARY", ROOT_DICTIONARY, NO_OWNER);
    add_tags(dxf, "100 AcDbDictionary|281 1|3 ACAD_GROUP");
    add_handle(dxf, 350, GROUP_DICTIONARY);
    bt_dxf_put_text(dxf, 3, "ACAD_PLOTSTYLENAME");
    add_handle(dxf, 350, PLOT_STYLE_DICTIONARY);
    add_object(dxf, "DICTIONARY", GROUP_DICTIONARY, ROOT_DICTIONARY);
    add_tags(dxf, "100 AcDbDictionary|281 1");
    add_object(dxf, "ACDBDICTIONARYWDFLT", PLOT_STYLE_DICTIONARY, ROOT_DICTIONARY);
    add_tags(dxf, "100 AcDbDictionary|281 1|3 Normal");
    add_handle(dxf, 350, PLOT_STYLE);
    bt_dxf_put_text(dxf, 100, "AcDbDictionaryWithDefault");
    add_handle(dxf, 340, PLOT_STYLE);
    add_object(dxf, "ACDBPLACEHOLDER", PLOT_STYLE, PLOT_STYLE_DICTIONARY);
    bt_dxf_put_text(dxf, 0, "ENDSEC");
}

static void add_extents(BtDxf *dxf, BtBox bounds)
{
    bt_dxf_put_text(dxf, 9, "$EXTMIN");
    bt_dxf_point(dxf, 10, bt_vec(bounds.left, bounds.bottom), true);
    bt_dxf_put_text(dxf, 9, "$EXTMAX");
    bt_dxf_point(dxf, 10, bt_vec(bounds.right, bounds.top), true);
}

/* It needs no tables: a reader makes the layers that the entities name. */
static GBytes *frame_of_r12(const BtDxf *entities, BtBox bounds)
{
    BtDxf file = bt_dxf_begin(true);
    add_tags(&file, "0 SECTION|2 HEADER|9 $ACADVER|1 AC1009");
    add_extents(&file, bounds);
    add_tags(&file, "0 ENDSEC|0 SECTION|2 ENTITIES");
    g_string_append(file.text, entities->text->str);
    add_tags(&file, "0 ENDSEC|0 EOF");
    return g_string_free_to_bytes(file.text);
}

static void add_header(BtDxf *dxf, guint next_handle, BtUnit unit, BtBox bounds)
{
    static const int UNIT_CODES[BT_UNIT_COUNT] = {
        [BT_UNIT_IN] = 1, [BT_UNIT_MM] = 4, [BT_UNIT_CM] = 5, [BT_UNIT_M] = 6};
    add_tags(dxf, "0 SECTION|2 HEADER|9 $ACADVER|1 AC1015|9 $DWGCODEPAGE|3 ANSI_1252");
    add_extents(dxf, bounds);
    bt_dxf_put_text(dxf, 9, "$HANDSEED");
    add_handle(dxf, 5, next_handle);
    bt_dxf_put_text(dxf, 9, "$MEASUREMENT");
    bt_dxf_integer(dxf, 70, unit != BT_UNIT_IN);
    bt_dxf_put_text(dxf, 9, "$INSUNITS");
    bt_dxf_integer(dxf, 70, UNIT_CODES[unit]);
    add_tags(dxf, "0 ENDSEC|0 SECTION|2 CLASSES");
    add_tags(dxf, "0 CLASS|1 ACDBDICTIONARYWDFLT|2 AcDbDictionaryWithDefault|3 ObjectDBX Classes|90 0|280 0|281 0");
    add_tags(dxf, "0 CLASS|1 ACDBPLACEHOLDER|2 AcDbPlaceHolder|3 ObjectDBX Classes|90 0|280 0|281 0|0 ENDSEC");
}

GBytes *bt_dxf_frame(const BtDxf *entities, const GPtrArray *layers, BtUnit unit, BtBox bounds)
{
    if (entities->is_r12) {
        return frame_of_r12(entities, bounds);
    }
    g_auto(BtDxf) tables = {g_string_new(NULL), entities->last_handle, false};
    add_tables(&tables, layers, bounds);
    add_tags(&tables, "0 SECTION|2 BLOCKS");
    add_block(&tables, "*Model_Space", MODEL_SPACE);
    add_block(&tables, "*Paper_Space", PAPER_SPACE);
    bt_dxf_put_text(&tables, 0, "ENDSEC");

    BtDxf file = bt_dxf_begin(false);
    add_header(&file, tables.last_handle + 1, unit, bounds);
    g_string_append(file.text, tables.text->str);
    add_tags(&file, "0 SECTION|2 ENTITIES");
    g_string_append(file.text, entities->text->str);
    bt_dxf_put_text(&file, 0, "ENDSEC");
    add_objects(&file);
    bt_dxf_put_text(&file, 0, "EOF");
    return g_string_free_to_bytes(file.text);
}
