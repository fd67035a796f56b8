#include "io/import/foreign.h"

#include "io/import/text.h"

#include <gio/gio.h>
#include <glib/gi18n-lib.h>

static const char AS_DRAWING[] = N_("save it as SVG");
static const char AS_CAD[] = N_("save its curves as DXF");
static const char AS_TABLE[] = N_("save its points as CSV");
static const char AS_PICTURE[] = N_("save it as PNG, and trace that");

static const struct {
    const char *kind, *advice;
    const char *extensions; /* with a space on both sides of each */
    const char *signature;  /* or NULL */
} KINDS[] = {
    {N_("an AutoCAD DWG drawing"), AS_CAD, " dwg dwt ", "\\AAC10\\d\\d\\0"},
    {N_("a Rhino model"), AS_CAD, " 3dm ", "\\A3D Geometry File Format"},
    {N_("a STEP model"), AS_CAD, " p21 ", "\\AISO-10303-21;"},
    {N_("an IGES model"), AS_CAD, " igs iges ", NULL},
    {N_("a CAD program’s own file"), AS_CAD, " wire sldprt slddrw ipt idw f3d fcstd skp catpart prt dgn x_t sat ",
     NULL},
    {N_("a mesh"), N_("cut a section from it, and save that as DXF"), " stl obj ply 3mf fbx gltf glb ", NULL},
    {N_("a program in G-code"), N_("open the drawing that it was made from, as DXF or SVG"), " nc gcode ngc tap ",
     NULL},
    {N_("a PDF or Illustrator drawing"), AS_DRAWING, " ai ", "\\A%PDF-"},
    {N_("a PostScript drawing"), AS_DRAWING, " eps ps ", "\\A(%!PS-|\\xc5\\xd0\\xd3\\xc6)"},
    {N_("a drawing program’s own file"), AS_DRAWING, " cdr afdesign sketch fig odg emf wmf plt hpgl ", NULL},
    {N_("an Excel 97 workbook, or a protected one"), N_("save it as .xlsx without a password, or as CSV"), " xls ",
     NULL},
    {N_("a spreadsheet of another kind"), N_("save it as .xlsx, .ods or CSV"), " xlsb numbers fods gnumeric ", NULL},
    {N_("a map or a GPS track"), AS_TABLE, " gpx kml kmz geojson shp fit tcx ", NULL},
    {N_("a text document"), N_("copy its table and paste it, or save that as CSV"), " doc docx odt rtf html htm ",
     NULL},
    {N_("a picture"), N_("trace it"), " png jpg jpeg ", "\\A(\\x89PNG|\\xff\\xd8\\xff)"},
    {N_("a picture"), AS_PICTURE, " gif bmp tif tiff webp heic psd ", "\\A(GIF8[79]a|II\\*\\0|MM\\0\\*|RIFF....WEBP)"},
    {N_("a font of another kind"), N_("save it as UFO, OTF or TTF"), " woff woff2 glyphs sfd vfb vfc pfb ttc ",
     "\\AwOF[F2]"},
    {N_("an archive"), N_("unpack it"), " zip 7z rar tar tgz ", NULL},
    {N_("an old or protected Office file"), N_("save it as .xlsx without a password, or as CSV"), "",
     "\\A\\xd0\\xcf\\x11\\xe0"},
};

/* Or -1. The name tells more, since many programs share a container. */
static int kind_of(const char *path, GBytes *contents)
{
    const char *dot = path ? strrchr(path, '.') : NULL;
    g_autofree char *lower = dot ? g_ascii_strdown(dot + 1, -1) : NULL;
    g_autofree char *spaced = dot && !strchr(dot, ' ') ? g_strconcat(" ", lower, " ", NULL) : NULL;
    for (int i = 0; spaced && i < (int)G_N_ELEMENTS(KINDS); i++) {
        if (strstr(KINDS[i].extensions, spaced)) {
            return bt_text_has(contents, BT_SIGNATURE_BYTES, "\"batten\"\\s*:") ? -1 : i;
        }
    }
    for (int i = 0; i < (int)G_N_ELEMENTS(KINDS); i++) {
        if (KINDS[i].signature && bt_text_has(contents, BT_SIGNATURE_BYTES, KINDS[i].signature)) {
            return i;
        }
    }
    return -1;
}

bool bt_refuse_foreign(const char *path, GBytes *contents, GError **error)
{
    const int kind = kind_of(path, contents);
    if (kind >= 0) {
        /* Translators: a kind of file, such as “a mesh”, and what to do about it. */
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_FORMAT, _("it is %s, which Batten cannot open; %s"),
                    _(KINDS[kind].kind), _(KINDS[kind].advice));
    }
    return kind >= 0;
}

void bt_refuse_unknown(const char *path, GBytes *contents, GError **error)
{
    gsize size = 0;
    const guchar *data = g_bytes_get_data(contents, &size);
    g_autofree char *type = g_content_type_guess(path, data, MIN(size, BT_SIGNATURE_BYTES), NULL);
    g_autofree char *description = g_content_type_get_description(type);
    g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_FORMAT,
                _("it is no drawing or table that Batten knows (%s); save it as SVG, DXF or CSV"), description);
}
