#include "io/format.h"

#include "io/batten.h"
#include "io/svg.h"

#include <glib/gi18n-lib.h>

const BtFormat bt_format_batten = {"batten", N_("Batten document"), .read = bt_batten_read, .write = bt_batten_write};
const BtFormat bt_format_svg = {"svg", N_("SVG drawing"), .holds_curves = true, .write = bt_svg_write};

extern const BtFormat bt_format_dxf_out, bt_format_step, bt_format_csv_out, bt_format_pdf;

const BtFormat *const bt_formats[] = {&bt_format_batten, &bt_format_svg, &bt_format_dxf_out, &bt_format_step, &bt_format_csv_out, &bt_format_pdf, NULL};

void bt_reading_clear(BtReading *reading)
{
    g_clear_pointer(&reading->notes, g_ptr_array_unref);
}

const BtFormat *bt_format_for_path(const char *path)
{
    const char *dot = strrchr(path, '.');
    for (const BtFormat *const *format = bt_formats; dot && *format; format++) {
        if (g_ascii_strcasecmp(dot + 1, (*format)->extension) == 0) {
            return *format;
        }
    }
    return NULL;
}

const BtFormat *bt_format_for_output(const char *path, GError **error)
{
    const BtFormat *found = bt_format_for_path(path);
    if (found && found->write) {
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

BtDocument *bt_document_load(const char *path, BtReading *reading, GError **error)
{
    const BtFormat *format = bt_format_for_path(path);
    if (format && !format->read) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_FORMAT, _("Batten writes .%s files, but cannot read them"),
                    format->extension);
        return NULL;
    }
    g_autoptr(GBytes) contents = bt_file_read(path, error);
    return contents ? (format ? format : &bt_format_batten)->read(contents, reading, error) : NULL;
}

GBytes *bt_format_write(const BtFormat *format, BtExport *export, GError **error)
{
    return !format->holds_curves || bt_export_prepare(export, error) ? format->write(export, error) : NULL;
}

bool bt_document_save(const BtDocument *document, const char *path, GError **error)
{
    g_auto(BtExport) export = bt_export_of(document);
    g_autoptr(GBytes) contents = bt_format_write(&bt_format_batten, &export, error);
    return contents && bt_file_write(path, contents, error);
}
