#include "io/format.h"

#include "io/batten/batten.h"
#include "io/export/writers.h"
#include "io/folder.h"
#include "io/font/font.h"
#include "io/import/foreign.h"
#include "io/import/readers.h"
#include "io/import/text.h"
#include "io/svg/svg.h"
#include "model/backdrop.h"

#include <glib/gi18n-lib.h>

const BtFormat bt_format_batten = {"batten", N_("Batten document"), .read = bt_batten_read, .write = bt_batten_write};
const BtFormat bt_format_svg = {"svg", N_("SVG drawing"), .holds_curves = true, .read = bt_svg_read,
                                .write = bt_svg_write};

const BtFormat bt_format_svgz = {"svgz", N_("SVG drawing"), .read = bt_svg_read};

const BtFormat *const bt_formats[] = {
    &bt_format_batten,      &bt_format_svg,     &bt_format_svgz,
    &bt_format_dxf,         &bt_format_dxf_out, &bt_format_step,
    &bt_format_pdf,         &bt_format_csv,     &bt_format_csv_out,
    &bt_format_tsv,         &bt_format_txt,     &bt_format_xyz,
    &bt_format_xlsx,        &bt_format_ods,     &bt_format_airfoil,
    &bt_format_airfoil_out, &bt_format_plate,   &bt_format_otf,
    &bt_format_ttf,         &bt_format_ufo,     NULL,
};

void bt_reading_clear(BtReading *reading)
{
    g_clear_pointer(&reading->notes, g_ptr_array_unref);
    bt_table_offer_clear(&reading->offer);
}

static const BtFormat *find_row(const char *path, bool to_write)
{
    g_autofree char *name = g_path_get_basename(path); /* a folder's may end in a slash */
    const char *dot = strrchr(name, '.');
    for (const BtFormat *const *format = bt_formats; dot && *format; format++) {
        const bool is_able = to_write ? (*format)->write != NULL : (*format)->read != NULL;
        if (is_able && bt_text_is_one_of(dot + 1, (const char *[]){(*format)->extension, (*format)->alias, NULL})) {
            return *format;
        }
    }
    return NULL;
}

const BtFormat *bt_format_for_path(const char *path)
{
    const BtFormat *writer = find_row(path, true);
    return writer ? writer : find_row(path, false);
}

const BtFormat *bt_format_for_output(const char *path, GError **error)
{
    const BtFormat *found = find_row(path, true);
    if (found) {
        return found;
    }
    g_autoptr(GString) extensions = g_string_new(NULL);
    for (const BtFormat *const *format = bt_formats; *format; format++) {
        if ((*format)->write) {
            g_string_append_printf(extensions, "%s.%s", extensions->len ? ", " : "", (*format)->extension);
        }
    }
    g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_FORMAT, _("the extension names the format to write; use one of %s"),
                extensions->str);
    return NULL;
}

const BtFormat *bt_format_for_input(const char *path, GError **error)
{
    const BtFormat *reader = find_row(path, false);
    const BtFormat *writer = find_row(path, true);
    if (writer && !reader) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_FORMAT, _("Batten writes .%s files, but cannot read them"),
                    writer->extension);
        return NULL;
    }
    return reader ? reader : &bt_format_batten;
}

/* NULL if the start of the contents shows none. */
static const BtFormat *row_by_signature(GBytes *contents)
{
    static const struct {
        const char *pattern;
        const BtFormat *format;
    } SIGNATURES[] = {
        {"\\A(\\xef\\xbb\\xbf|\\xff\\xfe|\\xfe\\xff)?[\\s\\0]*([{[]|\\z)", &bt_format_batten},
        {"\\A(\\xef\\xbb\\xbf|\\xff\\xfe|\\xfe\\xff)?[\\s\\0]*<|\\A\\x1f\\x8b", &bt_format_svg},
        {"\\A(\\xef\\xbb\\xbf)?\\s*(999\\s+[^\\n]*\\s+)*0\\s+SECTION\\s|\\AAutoCAD Binary DXF", &bt_format_dxf},
        {"\\A(\\xef\\xbb\\xbf)?\\s*\\(plate", &bt_format_plate},
        {"\\APK\\x03\\x04.*(opendocument\\.spreadsheet|xl/(work|_rels))", &bt_format_xlsx},
        {"\\A(OTTO|\\0\\x01\\0\\0\\0)", &bt_format_otf},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(SIGNATURES); i++) {
        if (bt_text_has(contents, BT_SIGNATURE_BYTES, SIGNATURES[i].pattern)) {
            return SIGNATURES[i].format;
        }
    }
    return NULL;
}

const BtFormat *bt_format_for_file(const char *path, GBytes *contents, GError **error)
{
    const BtFormat *named = find_row(path, false);
    if (bt_refuse_foreign(named ? NULL : path, contents, error)) {
        return NULL;
    }
    const BtFormat *shown = named ? named : row_by_signature(contents);
    if (!shown && !bt_is_table(contents)) {
        bt_refuse_unknown(path, contents, error);
        return NULL;
    }
    return shown ? shown : &bt_format_txt;
}

const BtFormat *bt_format_for_text(const char *text)
{
    g_autoptr(GBytes) contents = g_bytes_new_static(text, strlen(text));
    const BtFormat *shown = bt_svg_is_fragment(contents) ? &bt_format_svg_fragment : row_by_signature(contents);
    return shown && (shown != &bt_format_batten || strchr(text, '{')) ? shown : &bt_format_txt;
}

GBytes *bt_format_load(const BtFormat *format, const char *path, GError **error)
{
    return format->is_folder ? bt_folder_read(path, error) : bt_file_read(path, error);
}

bool bt_format_store(const BtFormat *format, const char *path, GBytes *contents, GError **error)
{
    return format->is_folder ? bt_folder_write(path, contents, error) : bt_file_write(path, contents, error);
}

BtDocument *bt_document_load(const char *path, BtReading *reading, GError **error)
{
    const BtFormat *format = bt_format_for_input(path, error);
    g_autoptr(GBytes) contents = format ? bt_format_load(format, path, error) : NULL;
    format = contents ? bt_format_for_file(path, contents, error) : NULL;
    BtDocument *document = format ? format->read(contents, reading, error) : NULL;
    if (document) {
        bt_document_anchor(document, path);
    }
    return document;
}

GBytes *bt_format_write(const BtFormat *format, BtExport *export, GError **error)
{
    return !format->holds_curves || bt_export_prepare(export, error) ? format->write(export, error) : NULL;
}

bool bt_document_save(const BtDocument *document, const char *path, GError **error)
{
    g_autoptr(BtDocument) portable = bt_document_for_file(document, path);
    g_autoptr(GBytes) contents = bt_batten_text(portable, error);
    return contents && bt_file_write(path, contents, error);
}
