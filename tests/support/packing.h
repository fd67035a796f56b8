/* Packed files, made from texts. */
#pragma once

#include <gio/gio.h>
#include <zip.h>

/* `parts` holds a name, its text, the next name and so on, and then NULL. */
static inline GBytes *zip_of(const char *const *parts)
{
    zip_source_t *file = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *archive = zip_open_from_source(file, ZIP_TRUNCATE, NULL);
    zip_source_keep(file);
    for (; *parts; parts += 2) {
        zip_file_add(archive, parts[0], zip_source_buffer(archive, parts[1], strlen(parts[1]), 0), 0);
    }
    g_assert_cmpint(zip_close(archive), ==, 0);
    zip_stat_t status;
    zip_source_stat(file, &status);
    gpointer bytes = g_malloc(status.size);
    zip_source_open(file);
    g_assert_cmpint(zip_source_read(file, bytes, status.size), ==, (gint64)status.size);
    zip_source_close(file);
    zip_source_free(file);
    return g_bytes_new_take(bytes, status.size);
}

/* A workbook of the sheets "One" and "Two", from the contents of <sst> and of each <sheetData>. */
static inline GBytes *xlsx_of(const char *strings, const char *first, const char *second)
{
    g_autofree char *list = g_strconcat("<sst>", strings, "</sst>", NULL);
    g_autofree char *one = g_strconcat("<worksheet><sheetData>", first, "</sheetData></worksheet>", NULL);
    g_autofree char *two = g_strconcat("<worksheet><sheetData>", second, "</sheetData></worksheet>", NULL);
    const char *index =
        "<workbook xmlns:r='r'><sheets><sheet name='One' r:id='a'/><sheet name='Two' r:id='b'/></sheets></workbook>";
    const char *links =
        "<Relationships><Relationship Id='b' Target='/xl/2.xml'/><Relationship Id='a' Target='1.xml'/></Relationships>";
    return zip_of((const char *[]){"xl/workbook.xml", index, "xl/_rels/workbook.xml.rels", links,
                                   "xl/sharedStrings.xml", list, "xl/1.xml", one, "xl/2.xml", two, NULL});
}

/* From the contents of its one <table:table>. */
static inline GBytes *ods_of(const char *rows)
{
    g_autofree char *content =
        g_strconcat("<office:document-content xmlns:office='o' xmlns:table='t' "
                    "xmlns:text='x'><office:body><office:spreadsheet><table:table table:name='One'>",
                    rows, "</table:table></office:spreadsheet></office:body></office:document-content>", NULL);
    return zip_of((const char *[]){"content.xml", content, NULL});
}

static inline GBytes *gzip_of(const char *text)
{
    g_autoptr(GZlibCompressor) packer = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, 1);
    g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
    g_autoptr(GOutputStream) stream = g_converter_output_stream_new(memory, G_CONVERTER(packer));
    g_assert_true(g_output_stream_write_all(stream, text, strlen(text), NULL, NULL, NULL) &&
                  g_output_stream_close(stream, NULL, NULL));
    return g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(memory));
}
