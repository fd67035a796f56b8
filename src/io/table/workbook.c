#include "io/table/workbook.h"

#include "io/import/text.h"
#include "io/table/rows.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_ROWS = 1 << 24,
    MOST_COLUMNS = 1 << 14,
    MOST_SHEETS = 1000,
    MOST_UNPACKED_MEGABYTES = 256,
};

char *bt_workbook_part(BtWorkbook *book, const char *name, bool is_needed)
{
    zip_file_t *file = bt_reader_goes_on(book->reader) ? zip_fopen(book->archive, name, ZIP_FL_NOCASE) : NULL;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    guint8 block[1 << 16];
    zip_int64_t size = -1;
    while (file && book->unpacked >> 20 < MOST_UNPACKED_MEGABYTES &&
           (size = zip_fread(file, block, sizeof block)) > 0) {
        g_byte_array_append(bytes, block, size);
        book->unpacked += size;
    }
    g_autoptr(GBytes) contents = g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
    char *text = size == 0 ? bt_text_decode(contents, NULL, NULL) : NULL;
    book->reader->line = 0;
    if (book->unpacked >> 20 >= MOST_UNPACKED_MEGABYTES) {
        bt_reader_refuse(book->reader, BT_IO_ERROR_LIMIT,
                         _("unpacked, it passes the limit of %d MB; save the one sheet as CSV"),
                         MOST_UNPACKED_MEGABYTES);
    } else if (!text && (file || is_needed)) {
        g_autofree char *quoted = bt_quote_for_message(name);
        bt_reader_refuse(book->reader, BT_IO_ERROR_SYNTAX,
                         _("its part “%s” is missing, damaged or protected; save it again, or as CSV"), quoted);
    }
    if (file) {
        zip_fclose(file);
    }
    return text;
}

BtXml bt_workbook_parse(const BtWorkbook *book, const char *text)
{
    BtXml xml = text ? bt_xml_parse(book->reader, text, 0) : (BtXml){0};
    if (!bt_reader_goes_on(book->reader)) {
        bt_xml_clear(&xml);
        return (BtXml){0};
    }
    return xml;
}

void bt_workbook_add_sheet(BtWorkbook *book, const char *name)
{
    if (book->names->len == MOST_SHEETS) {
        book->reader->line = 0;
        bt_reader_refuse(book->reader, BT_IO_ERROR_LIMIT,
                         _("it passes the limit of %d sheets; save the one sheet as CSV"), MOST_SHEETS);
    }
    g_ptr_array_add(book->names, bt_quote_for_message(name ? name : ""));
    g_ptr_array_add(book->texts, g_string_new(NULL));
    book->row = book->column = 0;
}

static void append_cell(GString *out, const char *text)
{
    g_string_append(out, *text == '"' ? "\"" : "");
    for (const char *at = text; *at; at++) {
        g_string_append(out, *text == '"' && *at == '"' ? "\"" : "");
        g_string_append_c(out, strchr("\t\r\n", *at) ? ' ' : *at);
    }
    g_string_append(out, *text == '"' ? "\"" : "");
}

bool bt_workbook_add_cell(BtWorkbook *book, gint64 row, gint64 column, const char *text)
{
    GString *out = book->texts->pdata[book->texts->len - 1];
    const gsize before = out->len;
    book->reader->line = 0;
    if (row < book->row || row >= MOST_ROWS || column < (row == book->row ? book->column + (before > 0) : 0) ||
        column >= MOST_COLUMNS) {
        return bt_reader_refuse(book->reader, BT_IO_ERROR_SYNTAX,
                                _("its cells are out of order or off the sheet; save it again, or as CSV"));
    }
    for (; book->row < row; book->row++, book->column = 0) {
        g_string_append_c(out, '\n');
    }
    for (; book->column < column; book->column++) {
        g_string_append_c(out, '\t');
    }
    append_cell(out, text);
    book->written += out->len - before;
    if (book->written >> 20 >= BT_MOST_FILE_MEGABYTES) {
        bt_reader_refuse(book->reader, BT_IO_ERROR_LIMIT,
                         _("its cells, written out, pass the limit of %d MB; save the one sheet as CSV"),
                         BT_MOST_FILE_MEGABYTES);
    }
    return bt_reader_goes_on(book->reader);
}

static zip_t *open_archive(BtReader *reader)
{
    gsize size = 0;
    gconstpointer data = g_bytes_get_data(reader->contents, &size);
    zip_source_t *source = size > 0 ? zip_source_buffer_create(data, size, 0, NULL) : NULL;
    zip_t *archive = source ? zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
    if (!archive) {
        zip_source_free(source);
        bt_reader_refuse(reader, BT_IO_ERROR_SYNTAX,
                         _("it is no workbook, or a damaged one; save it again, or as CSV"));
    }
    return archive;
}

static const GString *choose_sheet(const BtWorkbook *book)
{
    BtReader *reader = book->reader;
    BtTableOffer *offer = &reader->reading->offer;
    const char *asked = reader->reading->choice.sheet;
    const GString *chosen = NULL;
    offer->sheets = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    for (guint i = 0; i < book->names->len; i++) {
        const GString *text = book->texts->pdata[i];
        g_auto(BtRows) rows = bt_rows_of_cells(reader, text->str);
        if (!bt_rows_hold_numbers(&rows)) {
            continue;
        }
        if (!chosen && (!asked || g_ascii_strcasecmp(asked, book->names->pdata[i]) == 0)) {
            chosen = text;
            offer->sheet = (int)offer->sheets->len;
        }
        g_ptr_array_add(offer->sheets, g_strdup(book->names->pdata[i]));
    }
    reader->line = 0;
    if (offer->sheets->len == 0) {
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("it has no sheet with rows of two numbers, for x and y"));
    } else if (!chosen) {
        g_autofree char *quoted = bt_quote_for_message(asked);
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("no sheet of numbers is named “%s”; the first is “%s”"), quoted,
                         (const char *)offer->sheets->pdata[0]);
    } else if (!asked && offer->sheets->len > 1) {
        bt_reader_note(reader, _("Of its %u sheets of numbers, only “%s” is read."), offer->sheets->len,
                       (const char *)offer->sheets->pdata[0]);
    }
    return chosen;
}

static void text_free(gpointer text)
{
    g_string_free(text, TRUE);
}

char *bt_workbook_text(BtReader *reader)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(text_free);
    BtWorkbook book = {reader, open_archive(reader), names, .texts = texts};
    if (!book.archive) {
        return NULL;
    }
    if (zip_name_locate(book.archive, "content.xml", 0) >= 0) {
        bt_ods_read(&book);
    } else {
        bt_xlsx_read(&book);
    }
    zip_discard(book.archive);
    const GString *chosen = bt_reader_goes_on(reader) ? choose_sheet(&book) : NULL;
    return chosen ? g_strdup(chosen->str) : NULL;
}
