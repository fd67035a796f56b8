/* The table of file formats. A new format is one reader or writer and one row. */
#pragma once

#include "io/export/export.h"
#include "io/table/table.h"

enum {
    BT_PROGRESS_DONE = 1000
};

/* One reading of a file: what the caller knows, and what the reader has to say besides the document. */
typedef struct {
    BtUnit unit;          /* in: the unit of a file that has none */
    bool is_unit_chosen;  /* in: by the user. An SVG with only a viewBox then counts as a file without a unit. */
    bool is_for_window;   /* in: an SVG in px stays in px, and a font shows one glyph */
    char **glyphs;        /* in: the only ones to read of a font; borrowed, and may be NULL */
    bool as_written;      /* in: of an SVG that carries a document, read the paths that other programs see */
    const char *join;     /* in: the length within which ends are joined; borrowed, and may be NULL */
    GCancellable *cancel; /* in: may be NULL */
    BtTableChoice choice; /* in: borrowed */
    BtTableOffer offer;   /* out */
    bool heeds_join;      /* out */
    bool suggests_unit;   /* out: it has none of its own, but the document's is the likeliest */
    bool has_glyphs;      /* out: it is a font */
    bool has_own_unit;    /* out */
    bool is_carried;      /* out: the file is an SVG that carries a document, and its paths are unchanged */
    GPtrArray *notes;     /* out: sentences on what was left out; NULL until there is one */
    gint progress;        /* out: rises to BT_PROGRESS_DONE; another thread may watch it with g_atomic_int_get() */
} BtReading;

void bt_reading_clear(BtReading *reading);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtReading, bt_reading_clear)

typedef struct {
    const char *extension; /* in lower case, without the dot */
    const char *title;     /* marked with N_() */
    const char *alias;     /* another extension, or NULL */
    bool holds_curves;     /* as opposed to the document: it can be written only if every curve is solved */
    bool is_folder;        /* whose contents io/folder.h packs */
    BtDocument *(*read)(GBytes *contents, BtReading *reading, GError **error); /* or NULL */
    GBytes *(*write)(BtExport *export, GError **error);                        /* or NULL */
} BtFormat;

extern const BtFormat bt_format_batten;
extern const BtFormat bt_format_svg;

/* The rows, and then NULL. An extension may have one row that reads and another that writes. */
extern const BtFormat *const bt_formats[];

/* The row for a file's extension in any case, or NULL. Of two, it is the one that writes. */
const BtFormat *bt_format_for_path(const char *path);

/* The row that writes that file; an error lists the extensions that there are. */
const BtFormat *bt_format_for_output(const char *path, GError **error);

/* The row that reads files of that name. An extension that no row has stands for a document, and so does "-". */
const BtFormat *bt_format_for_input(const char *path, GError **error);

/* The row that reads that very file: its name's, or else the one that its contents show. For a file of another
 * program, the error names its kind and what to save it as. */
const BtFormat *bt_format_for_file(const char *path, GBytes *contents, GError **error);

/* The row that reads a text without a file name, such as a pasted one. What is nothing else is a table. */
const BtFormat *bt_format_for_text(const char *text);

/* The contents of a file or a folder, in and out. */
GBytes *bt_format_load(const BtFormat *format, const char *path, GError **error);
bool bt_format_store(const BtFormat *format, const char *path, GBytes *contents, GError **error);

/* Reads a file with its row. */
BtDocument *bt_document_load(const char *path, BtReading *reading, GError **error);

/* Makes the contents of a file. */
GBytes *bt_format_write(const BtFormat *format, BtExport *export, GError **error);

/* Writes the document as it is to a .batten file, whatever the path's extension. */
bool bt_document_save(const BtDocument *document, const char *path, GError **error);
