#include "app/window/offer.h"

#include <glib/gi18n-lib.h>

static const int MOST_LIST_HEIGHT = 240; /* pixels */

/* Whether a window shows nothing, or only the saved state of the draft's own file. */
static bool is_free_for(const BtSession *session, const BtOrigin *origin)
{
    const char *path = bt_session_origin(session).path;
    const bool is_spare = path ? g_strcmp0(path, origin->path) == 0 : session->context.state->document->count == 0;
    return is_spare && !session->context.state->is_modified && !session->load;
}

static BtWindow *window_for(GtkApplication *application, const BtOrigin *origin)
{
    for (const GList *item = gtk_application_get_windows(application); item; item = item->next) {
        if (BT_IS_WINDOW(item->data) && is_free_for(bt_window_session(item->data), origin)) {
            return item->data;
        }
    }
    return bt_window_new(application);
}

/* A draft that cannot be read is kept. */
static void recover(BtWindow *parent, BtDraft *draft)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(BtDocument) document = bt_draft_read(draft, &error);
    if (!document) {
        g_autofree char *path = g_filename_display_name(bt_draft_path(draft));
        g_autofree char *body = g_strdup_printf("%s: %s", path, error->message);
        bt_alert(GTK_WIDGET(parent), _("Cannot Recover the Document"), body);
        return;
    }
    BtWindow *window = window_for(gtk_window_get_application(GTK_WINDOW(parent)), bt_draft_origin(draft));
    BtSession *session = bt_window_session(window);
    g_autoptr(BtDocument) other = bt_document_new(document->unit);
    bt_session_replace(session, document, bt_draft_origin(draft));
    bt_editor_mark_saved(session->context.editor, other); /* so that no state of this one counts as saved */
    bt_recovery_adopt(session, draft);
    gtk_window_present(GTK_WINDOW(window));
}

typedef struct {
    BtWindow *window;
    GPtrArray *drafts;
} Offer;

static void offer_free(gpointer offer)
{
    g_ptr_array_unref(((Offer *)offer)->drafts);
    g_free(offer);
}

static void on_choice(const char *response, gpointer owner)
{
    const Offer *offer = owner;
    const GPtrArray *drafts = offer->drafts;
    for (guint i = drafts->len; i > 0; i--) { /* the newest ends on top */
        BtDraft *draft = g_ptr_array_index(drafts, i - 1);
        if (g_str_equal(response, "recover")) {
            recover(offer->window, draft);
        } else if (g_str_equal(response, "discard")) {
            bt_draft_discard(draft);
        }
    }
}

static GtkWidget *row_of(const BtDraft *draft)
{
    const BtOrigin *origin = bt_draft_origin(draft);
    g_autoptr(GDateTime) time = bt_draft_time(draft);
    /* Translators: when a document was last edited; see g_date_time_format(). */
    g_autofree char *when = time ? g_date_time_format(time, _("%-d %B, %R")) : NULL;
    g_autofree char *folder = origin->path ? g_path_get_dirname(origin->path) : NULL;
    g_autofree char *place = folder ? g_filename_display_basename(folder) : g_strdup(_("Never saved"));
    g_autofree char *title = g_markup_escape_text(origin->name, -1);
    g_autofree char *subtitle = g_markup_printf_escaped("%s · %s", place, when ? when : "");
    return g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle, "title-lines", 1, "subtitle-lines",
                        1, "focusable", FALSE, NULL);
}

static GtkWidget *list_of(GPtrArray *drafts)
{
    GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "margin-start", 3,
                                   "margin-end", 3, "margin-top", 3, "margin-bottom", 3, NULL);
    gtk_widget_add_css_class(list, "boxed-list");
    for (guint i = 0; i < drafts->len; i++) {
        gtk_list_box_append(GTK_LIST_BOX(list), row_of(g_ptr_array_index(drafts, i)));
    }
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy", GTK_POLICY_NEVER,
                        "propagate-natural-height", TRUE, "max-content-height", MOST_LIST_HEIGHT, "can-focus", FALSE,
                        NULL);
}

void bt_offer_recovery(BtWindow *window)
{
    g_autoptr(GPtrArray) drafts = bt_drafts_abandoned();
    if (drafts->len == 0) {
        return;
    }
    const BtAlert alert = {
        _("Recover Unsaved Work?"),
        g_dngettext(GETTEXT_PACKAGE, "Batten stopped before this document was saved.",
                    "Batten stopped before these documents were saved.", drafts->len),
        list_of(drafts),
        .responses = {{"later", _("_Later"), ADW_RESPONSE_DEFAULT},
                      {"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
                      {"recover", _("_Recover"), ADW_RESPONSE_SUGGESTED}},
        .answered = on_choice,
        .owner = g_memdup2(&(Offer){window, g_ptr_array_ref(drafts)}, sizeof(Offer)),
        .release = offer_free,
    };
    bt_alert_show(GTK_WIDGET(window), &alert);
}
