#include "io/format.h"

#include "io/batten/batten.h"
#include "io/export/writers.h"
#include "io/folder.h"
#include "io/font/font.h"
#include "io/import/readers.h"
#include "io/svg/svg.h"
#include "model/backdrop.h"

#include <glib/gi18n-lib.h>

const BtFormat bt_format_batten = {"batten", N_("Batten document"), .read = bt_batten_read, .write = bt_batten_write};
const BtFormat bt_format_svg = {"svg", N_("SVG drawing"), .holds_curves = true, .read = bt_svg_read,
                                .write = bt_svg_write};

const BtFormat *const bt_formats[] = {
    &bt_format_batten, &bt_format_svg, &bt_format_dxf,     &bt_format_dxf_out,
    &bt_format_step,   &bt_format_pdf, &bt_format_csv,     &bt_format_csv_out,
    &bt_format_tsv,    &bt_format_txt, &bt_format_airfoil, &bt_format_plate,
    &bt_format_otf,    &bt_format_ttf, &bt_format_ufo,     NULL,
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
        if (is_able && g_ascii_strcasecmp(dot + 1, (*format)->extension) == 0) {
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

const BtFormat *bt_format_for_text(const char *text)
{
    text += g_str_has_prefix(text, "\ufeff") ? strlen("\ufeff") : 0;
    text += strspn(text, " \t\r\n");
    if (*text == '<' || *text == '{') {
        return *text == '<' ? &bt_format_svg : &bt_format_batten;
    }
    return g_str_has_prefix(text, "(plate") ? &bt_format_plate : &bt_format_txt;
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
    BtDocument *document = contents ? format->read(contents, reading, error) : NULL;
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
