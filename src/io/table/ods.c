/* OpenDocument: all sheets in one part, with a count for rows and cells that repeat. */
#include "io/table/workbook.h"

/* The tree has no text beside elements, so those that only format a text are taken out first. */
static char *without_spans(const char *text)
{
    GString *plain = g_string_new(NULL);
    for (const char *tag = NULL; (tag = strchr(text, '<'));) {
        const char *end = tag + strcspn(tag, ">");
        const char *name = tag + 1 + (tag[1] == '/');
        const bool is_inline =
            g_str_has_prefix(name, "text:") && !(name[5] == 'p' && name[6] && strchr(" />", name[6]));
        end += *end != '\0';
        g_string_append_len(plain, text, (is_inline ? tag : end) - text);
        g_string_append(plain, is_inline && end[-2] == '/' && !g_str_has_prefix(name, "text:span") ? " " : "");
        text = end;
    }
    return g_string_free(g_string_append(plain, text), FALSE);
}

static char *cell_text(const BtXmlElement *cell)
{
    const char *value = bt_xml_attribute(cell, "office:value");
    if (value && g_strcmp0(bt_xml_attribute(cell, "calcext:value-type"), "error") != 0) {
        return g_strdup(value);
    }
    GString *text = g_string_new(NULL);
    for (const BtXmlElement *line = bt_xml_child(cell, "p"); line; line = bt_xml_sibling(line)) {
        g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "", line->text ? line->text->str : "");
    }
    return g_string_free(text, FALSE);
}

/* False if it is empty, or the reader has stopped. */
static bool read_row(BtWorkbook *book, const BtXmlElement *row, gint64 number)
{
    bool has_text = false;
    gint64 column = 0;
    for (const BtXmlElement *cell = row->child; cell; cell = cell->next) {
        g_autofree char *text = cell_text(cell);
        const gint64 count = bt_xml_count(cell, "table:number-columns-repeated", 1);
        for (gint64 i = 0; i < count && *text; i++) {
            has_text = true;
            if (!bt_workbook_add_cell(book, number, column + i, text)) {
                return false;
            }
        }
        column += count;
        book->written++; /* so that empty cells bound a row's repeats too */
    }
    return has_text;
}

/* Rows may lie in groups. Returns the number of the next. */
static gint64 read_rows(BtWorkbook *book, const BtXmlElement *holder, gint64 number)
{
    for (const BtXmlElement *child = holder->child; child && bt_reader_goes_on(book->reader); child = child->next) {
        if (g_str_equal(child->name, "table-row")) {
            const gint64 count = bt_xml_count(child, "table:number-rows-repeated", 1);
            for (gint64 i = 0; i < count && read_row(book, child, number + i); i++) {
            }
            number += count;
        } else if (strstr(child->name, "row")) {
            number = read_rows(book, child, number);
        }
    }
    return number;
}

static BtXml parse_content(BtWorkbook *book)
{
    g_autofree char *text = bt_workbook_part(book, "content.xml", true);
    g_autofree char *plain = text ? without_spans(text) : NULL;
    g_clear_pointer(&text, g_free);
    return bt_workbook_parse(book, plain);
}

void bt_ods_read(BtWorkbook *book)
{
    g_auto(BtXml) xml = parse_content(book);
    const BtXmlElement *sheets = bt_xml_child(bt_xml_child(xml.root, "body"), "spreadsheet");
    for (const BtXmlElement *sheet = bt_xml_child(sheets, "table"); sheet && bt_reader_goes_on(book->reader);
         sheet = bt_xml_sibling(sheet)) {
        bt_workbook_add_sheet(book, bt_xml_attribute(sheet, "table:name"));
        read_rows(book, sheet, 0);
    }
}
