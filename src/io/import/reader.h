/* What the readers of other programs' files share: the document that grows, its limits, the place in the file, and
 * the count of what is left out. The first refusal stands, and later ones are dropped, so a reader may go on to the
 * next convenient place before it looks. The rules of each format: docs/reference/import.md. */
#pragma once

#include "io/format.h"

enum {
    BT_MOST_COPIES = 1000000, /* elements that `use` or INSERT repeats, drawn or not */
};

typedef enum {
    BT_LEFT_TEXT,
    BT_LEFT_IMAGE,
    BT_LEFT_DIMENSION,
    BT_LEFT_HATCH,
    BT_LEFT_HIDDEN,
    BT_LEFT_PAPER,
    BT_LEFT_OTHER,
    BT_LEFT_LINK,
    BT_LEFT_CLIP,
    BT_LEFT_PATTERN,
    BT_LEFT_STYLE,
    BT_LEFT_FAULT,
    BT_LEFT_DEPTH,
    BT_LEFT_REPEAT,
    BT_LEFT_DOUBLE,
    BT_LEFT_LONE_POINT,
    BT_LEFT_ROW,
    BT_LEFT_CELL,
    BT_LEFT_KIND_COUNT,
} BtLeftOut;

typedef struct {
    BtReading *reading;
    BtDocument *document; /* starts empty, in the unit of a file that has none */
    GError *error;
    int line; /* that is being read, from 1; 0 where no line is to blame */
    int points;
    GBytes *contents;  /* of the file, as they came */
    bool keeps_source; /* so that what is left out is not lost */
    struct {
        int count, first_line;
    } left_out[BT_LEFT_KIND_COUNT];
} BtReader;

/* Decodes a file, and has `read` fill in the document from its text, which `read` may change. A file without a curve
 * is refused. `encoding` is the one that the file declares, or NULL. */
BtDocument *bt_reader_run(void (*read)(BtReader *reader, char *text), GBytes *contents, const char *encoding,
                          BtReading *reading, GError **error);

/* The same for a file that is no text. */
BtDocument *bt_reader_run_on_bytes(void (*read)(BtReader *reader), GBytes *contents, BtReading *reading,
                                   GError **error);

/* Refuses the file at the present line. Returns false. */
G_GNUC_PRINTF(3, 4) bool bt_reader_refuse(BtReader *reader, BtIoError code, const char *format, ...);

/* Refuses a text from the file, which stands where `what` should be a number. */
bool bt_reader_refuse_number(BtReader *reader, const char *what, const char *text);

G_GNUC_PRINTF(2, 3) void bt_reader_note(BtReader *reader, const char *format, ...);
void bt_reader_leave_out(BtReader *reader, BtLeftOut kind);

/* False once the file is refused or the reading is cancelled. The second also tells the share that is done. */
bool bt_reader_goes_on(BtReader *reader);
bool bt_reader_reaches(BtReader *reader, double share);

/* Gives the document the unit that the file names. */
void bt_reader_set_unit(BtReader *reader, BtUnit unit);

/* Each refuses the file if it is past that limit. */
bool bt_reader_allows_place(BtReader *reader, BtVec place);
bool bt_reader_allows_curve(BtReader *reader, guint points);
bool bt_reader_allows_document(BtReader *reader, guint points);

/* What `use` or INSERT has repeated so far. */
typedef struct {
    int elements;
    gsize bytes; /* of the file that were read again for them */
} BtCopies;

/* Counts one more element, and refuses the file if it is too many. */
bool bt_reader_allows_copy(BtReader *reader, BtCopies *copies, gsize bytes);

/* An empty list of BtPoint. */
GArray *bt_points_new(void);

/* Appends a point within the limits. One that repeats the last is left out, and only hands on its pins and corner. */
bool bt_points_append(BtReader *reader, GArray *points, BtPoint point);

/* Removes the last point if it repeats the first, and says whether it did. */
bool bt_points_close(GArray *points);

/* A curve of the default method, with copies of them. */
BtCurve *bt_points_curve(const GArray *points, bool closed);

/* Moves the points into a new curve of the document, and returns that, or NULL past a limit. `name` may be NULL. */
BtItem *bt_reader_add_curve(BtReader *reader, GArray *points, bool closed, const char *method, const char *name);
