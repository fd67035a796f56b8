/* Drives the real window as a designer does. xdotool moves the X server's pointer and presses its keys; the test
 * only looks at the window, to find where things are and what they say. */
#pragma once

#include "app/canvas/private.h"
#include "app/editors.h"
#include "app/panel/private.h"
#include "app/plot/view.h"
#include "app/window/window.h"
#include "support/files.h"
#include "support/laws.h"

extern BtWindow *window;
extern BtSession *session;
extern BtEditor *editor;
extern const BtState *state;
extern BtCanvas *canvas;
extern BtPanel *panel;
extern BtPlotView *plot_view;

void gui_init(int *argc, char ***argv);

/* In its place, for a program that is no test. */
void gui_start(void);

/* Adds a test that gets a fresh window with an empty document. */
void gui_test(const char *path, void (*test)(void));

/* Resets the settings of "window" or of "export". */
void forget_preferences(const char *part);

void open_window(void);
void close_window(void);

/* Puts a document into the window: an example, or a text in which ' stands for ". */
void load_example(const char *name);
void load_text(const char *text);

/* Runs the main loop until the window has taken in all input, solved and drawn. */
void settle(void);

/* One turn of the main loop; fails the test once it has waited far too long since `began`. */
void keep_waiting(gint64 began, const char *what);

#define wait_until(condition)                                    \
    for (gint64 began = g_get_monotonic_time(); !(condition);) { \
        keep_waiting(began, G_STRLOC ": " #condition);           \
    }

/* A place on the screen. */
typedef struct {
    GtkWidget *widget;
    BtVec pixel;
} Spot;

Spot middle_of(gpointer widget);
Spot on_canvas(double x, double y);
Spot at_place(BtVec place); /* of the document */
Spot at_point(int point);
Spot on_span(int span);                                 /* a third of the way along it */
Spot at_handle(int point, BtSide side, BtPinKind kind); /* of a tangent, its last arm */
Spot at_marker(int point);                              /* in the plot */
Spot beside(Spot spot, double dx, double dy);
Spot at_grip(int grip);                 /* of the selection's frame */
Spot on_curve(int curve, double share); /* of its length */

/* What a spot on the canvas shows, and the size of a pixel there. */
BtVec place_of(Spot spot);
double pixel(void);

/* The visible widget with a label that holds this text, or with a tooltip that starts with it; else NULL. */
GtkWidget *find_text(const char *text);
GtkWidget *find_tip(const char *text);

/* The row of the list of items that has this name, or NULL; and the button with that tooltip in an item's row. */
GtkWidget *item_row(const char *name);
Spot in_item_row(int index, const char *tip);

/* Waits for that widget, and clicks it. A label must be the whole text here. */
void click_text(const char *text);
void click_tip(const char *text);

void move_to(Spot spot);
void click(Spot spot);
void double_click(Spot spot);
void click_button(Spot spot, int button);

/* A drag in parts, and as a whole. */
void press_at(Spot spot, int button);
void release(int button);
void drag(Spot from, Spot to);
void drag_holding(const char *key, Spot from, Spot to);
void click_holding(const char *key, Spot spot);

/* A drag through whole BtVec pixels of the canvas, all within one frame, as a quick hand makes it. */
void sketch(const GArray *pixels);

/* Keys as xdotool spells them, with spaces between: "ctrl+z Escape". */
void keys(const char *words);
void hold_key(const char *key, bool is_down);
void type_text(const char *text);

/* Clicks the field with that tooltip, replaces its text, and presses Enter. */
void type_into(const char *tip, const char *text);
const char *field_text(const char *tip);

/* Chooses from the drop-down with that tooltip. */
void choose(const char *tip, const char *choice);

/* Waits for the file chooser, and gives it that path. */
void answer_chooser(const char *path);

bool has_dialog(void);

/* Presses Esc until the window is on top. */
void dismiss_dialogs(void);

const char *verdict_title(void);
const BtResult *shown_result(void);
double pin_of(int point, BtSide side, BtPinKind kind);
BtVec position_of(int point);

/* The hint line. */
const char *hint(void);
