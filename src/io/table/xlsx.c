/* Office Open XML: a part for each sheet, whose texts are kept apart, in one list. */
#include "io/table/workbook.h"

static const char NO_VALUE[] = "#N/A";

static BtXml parse_part(BtWorkbook *book, const char *name, bool is_needed)
{
    g_autofree char *text = bt_workbook_part(book, name, is_needed);
    return bt_workbook_parse(book, text);
}

static const char *text_of(const BtXmlElement *element)
{
    return element && element->text ? element->text->str : "";
}

/* One <t>, or runs that each have one. Phonetic readings are left out. */
static char *joined_runs(const BtXmlElement *string)
{
    GString *text = g_string_new(text_of(bt_xml_child(string, "t")));
    for (const BtXmlElement *run = bt_xml_child(string, "r"); run; run = bt_xml_sibling(run)) {
        g_string_append(text, text_of(bt_xml_child(run, "t")));
    }
    return g_string_free(text, FALSE);
}

static GPtrArray *shared_strings(BtWorkbook *book)
{
    GPtrArray *strings = g_ptr_array_new_with_free_func(g_free);
    g_auto(BtXml) xml = parse_part(book, "xl/sharedStrings.xml", false);
    for (const BtXmlElement *item = bt_xml_child(xml.root, "si"); item; item = bt_xml_sibling(item)) {
        g_ptr_array_add(strings, joined_runs(item));
    }
    return strings;
}

/* A formula that no program has worked out has no value, and is a fault rather than an empty cell. */
static char *cell_text(const BtXmlElement *cell, const GPtrArray *strings)
{
    const char *type = bt_xml_attribute(cell, "t");
    const char *value = text_of(bt_xml_child(cell, "v"));
    guint64 index = 0;
    if (g_strcmp0(type, "inlineStr") == 0) {
        return joined_runs(bt_xml_child(cell, "is"));
    }
    if (g_strcmp0(type, "s") == 0) {
        const bool is_listed = g_ascii_string_to_unsigned(value, 10, 0, G_MAXINT, &index, NULL) && index < strings->len;
        return g_strdup(is_listed ? strings->pdata[index] : NO_VALUE);
    }
    if (g_strcmp0(type, "b") == 0) {
        return g_strdup(*value == '1' ? "TRUE" : "FALSE");
    }
    return g_strdup(!*value && bt_xml_child(cell, "f") && g_strcmp0(type, "str") != 0 ? NO_VALUE : value);
}

/* From 0, of a reference such as AB12; or `next` if there is none. */
static gint64 column_of(const BtXmlElement *cell, gint64 next)
{
    const char *reference = bt_xml_attribute(cell, "r");
    gint64 column = 0;
    for (; reference && g_ascii_isupper(*reference) && column < G_MAXINT; reference++) {
        column = 26 * column + *reference - 'A' + 1;
    }
    return column > 0 ? column - 1 : next;
}

static void read_sheet(BtWorkbook *book, const char *part, const GPtrArray *strings)
{
    g_auto(BtXml) xml = parse_part(book, part, true);
    gint64 number = 0;
    for (const BtXmlElement *row = bt_xml_child(bt_xml_child(xml.root, "sheetData"), "row"); row;
         row = bt_xml_sibling(row)) {
        number = bt_xml_count(row, "r", number + 1);
        gint64 column = -1;
        for (const BtXmlElement *cell = bt_xml_child(row, "c"); cell; cell = bt_xml_sibling(cell)) {
            g_autofree char *text = cell_text(cell, strings);
            column = column_of(cell, column + 1);
            if (*text && !bt_workbook_add_cell(book, number - 1, column, text)) {
                return;
            }
        }
    }
}

static char *part_of(const BtXmlElement *sheet, const BtXmlElement *relations)
{
    const char *id = NULL;
    for (const char **pair = sheet->attributes; pair && *pair; pair += 2) {
        id = g_str_has_suffix(*pair, ":id") ? pair[1] : id;
    }
    for (const BtXmlElement *link = bt_xml_child(relations, "Relationship"); link; link = bt_xml_sibling(link)) {
        const char *target = bt_xml_attribute(link, "Target");
        if (target && g_strcmp0(bt_xml_attribute(link, "Id"), id) == 0) {
            return *target == '/' ? g_strdup(target + 1) : g_strconcat("xl/", target, NULL);
        }
    }
    return g_strdup("xl/worksheets");
}

void bt_xlsx_read(BtWorkbook *book)
{
    g_auto(BtXml) index = parse_part(book, "xl/workbook.xml", true);
    g_auto(BtXml) relations = parse_part(book, "xl/_rels/workbook.xml.rels", true);
    g_autoptr(GPtrArray) strings = shared_strings(book);
    for (const BtXmlElement *sheet = bt_xml_child(bt_xml_child(index.root, "sheets"), "sheet");
         sheet && bt_reader_goes_on(book->reader); sheet = bt_xml_sibling(sheet)) {
        const char *state = bt_xml_attribute(sheet, "state");
        if (!state || g_str_equal(state, "visible")) {
            g_autofree char *part = part_of(sheet, relations.root);
            bt_workbook_add_sheet(book, bt_xml_attribute(sheet, "name"));
            read_sheet(book, part, strings);
        }
    }
}
