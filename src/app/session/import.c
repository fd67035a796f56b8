#include "app/session/session.h"

#include "app/canvas/canvas.h"
#include "app/commands/points.h"
#include "app/editor/reading.h"
#include "app/widgets/job.h"
#include "io/import/merge.h"
#include "model/backdrop.h"
#include "render/picture.h"

#include <glib/gi18n-lib.h>

static const double PICTURE_MARGIN = 70; /* pixels round a new picture */

/* It takes the place and the width of the present picture, or else fills the view. */
static BtPicture place_picture(const BtContext *context, const BtPhoto *photo)
{
    const BtVec size = bt_levels_size(photo->levels);
    const BtBox room = bt_view_bounds(bt_canvas_view(context->canvas), -PICTURE_MARGIN);
    BtPicture picture = context->state->document->picture;
    if (!picture.path) {
        picture = (BtPicture){.opacity = BT_PICTURE_OPACITY};
        picture.pixel = fmin((room.right - room.left) / creal(size), (room.top - room.bottom) / cimag(size));
        picture.origin = (bt_vec(room.left + room.right, room.bottom + room.top) - picture.pixel * conj(size)) / 2;
    } else if (bt_state_levels(context->state)) {
        picture.pixel *= creal(bt_levels_size(bt_state_levels(context->state))) / creal(size);
    }
    picture.path = photo->path;
    return picture;
}

static void adopt_photo(gpointer owner, gpointer path, gpointer output)
{
    const BtContext *context = owner;
    BtPhoto *photo = output;
    if (photo->problem) {
        bt_alert(GTK_WIDGET(context->window), _("Could Not Trace the Picture"), photo->problem);
        return;
    }
    bt_editor_cancel_drag(context->editor);
    const BtPicture picture = place_picture(context, photo);
    bt_editor_set_photo(context->editor, photo);
    bt_editor_commit(context->editor, bt_document_with_picture(context->state->document, &picture),
                     _("Choose Picture"));
    bt_choose_tool(context->editor, BT_TOOL_PICTURE);
}

static void take_picture(BtSession *session, const char *path)
{
    static const BtJob CHOOSING = {bt_photo_read, adopt_photo, g_free, bt_photo_unref};
    bt_job_start(&session->tracing, &CHOOSING, &session->context, g_strdup(path));
}

/* A document only names its picture, so a pasted one needs a file that lasts. */
static gpointer keep_bitmap(gpointer bitmap, GCancellable *cancel)
{
    g_autoptr(GBytes) png = gdk_texture_save_to_png_bytes(bitmap);
    g_autofree char *sum = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, png);
    g_autofree char *name = g_strdup_printf("pasted-%.12s.png", sum);
    g_autofree char *folder = g_build_filename(g_get_user_data_dir(), "batten", "pictures", NULL);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(GError) error = NULL;
    g_mkdir_with_parents(folder, 0700);
    if (g_file_set_contents(path, g_bytes_get_data(png, NULL), (gssize)g_bytes_get_size(png), &error)) {
        return bt_photo_read(path, cancel);
    }
    return g_atomic_rc_box_dup(sizeof(BtPhoto), &(BtPhoto){.problem = g_strdup(error->message)});
}

void bt_session_take_bitmap(BtSession *session, GdkTexture *bitmap)
{
    static const BtJob KEEPING = {keep_bitmap, adopt_photo, g_object_unref, bt_photo_unref};
    bt_job_start(&session->tracing, &KEEPING, &session->context, g_object_ref(bitmap));
}

void bt_session_choose_picture(BtSession *session)
{
    bt_session_ask_picture(session, take_picture);
}

static bool add_curves(BtSession *session, const BtDocument *document, const char *label, GError **error)
{
    bt_context_settle(&session->context);
    const int first = session->context.state->document->count;
    BtDocument *merged = bt_document_merge(session->context.state->document, document, error);
    if (!merged) {
        return false;
    }
    BtSettings settings = session->context.state->settings;
    settings.tool = BT_TOOL_SELECT;
    bt_editor_commit(session->context.editor, merged, label);
    bt_editor_set_settings(session->context.editor, settings);
    if (merged->count > 0) {
        bt_editor_select(session->context.editor, merged->items[MIN(first, merged->count - 1)]->id);
    }
    bt_canvas_fit(session->context.canvas);
    g_autofree char *text = g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "Added %d curve", "Added %d curves", document->count), document->count);
    bt_toast(GTK_WIDGET(session->context.window), text);
    return true;
}

static BtSession *take_file(BtSession *session, const BtLoaded *loaded, GError **error)
{
    return add_curves(session, loaded->document, _("Import"), error) ? session : NULL;
}

static BtSession *take_text(BtSession *session, const BtLoaded *loaded, GError **error)
{
    return add_curves(session, loaded->document, _("Paste"), error) ? session : NULL;
}

static const BtLoadPurpose IMPORT = {N_("Cannot Import the File"), N_("_Import"), take_file, NULL};
static const BtLoadPurpose PASTE = {N_("Cannot Paste"), N_("_Paste"), take_text, NULL};

void bt_session_import_files(BtSession *session, GSList *files)
{
    const BtState *state = session->context.state;
    const char *path = files && !files->next ? g_file_peek_path(files->data) : NULL;
    if (path && g_regex_match_simple("\\.(png|jpe?g)$", path, G_REGEX_CASELESS | G_REGEX_RAW, 0)) {
        take_picture(session, path);
    } else if (files && !files->next && state->document->count == 0 && !state->is_modified && !session->file &&
               !session->load) {
        bt_session_open(session, files->data);
    } else {
        for (; files; files = files->next) {
            bt_load_file(session, &IMPORT, files->data);
        }
    }
}

void bt_session_import_text(BtSession *session, const char *text, gsize length)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, length);
    bt_load_text(session, &PASTE, bytes, bt_format_for_text(text));
}

static void import_path(BtSession *session, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    bt_load_file(session, &IMPORT, file);
}

void bt_session_import(BtSession *session)
{
    bt_context_settle(&session->context);
    bt_session_ask_input(session, _("Import"), import_path);
}

static gboolean on_drop(GtkDropTarget *target, const GValue *value, double x, double y, BtSession *session)
{
    if (G_VALUE_HOLDS(value, GDK_TYPE_FILE_LIST)) {
        bt_session_import_files(session, g_value_get_boxed(value));
    } else if (g_value_get_string(value)) {
        bt_session_import_text(session, g_value_get_string(value), strlen(g_value_get_string(value)));
    }
    return TRUE;
}

void bt_session_accept_drops(BtSession *session)
{
    GtkDropTarget *target =
        bt_widget_control(session->context.window, gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY));
    GType types[] = {GDK_TYPE_FILE_LIST, G_TYPE_STRING};
    gtk_drop_target_set_gtypes(target, types, G_N_ELEMENTS(types));
    g_signal_connect(target, "drop", G_CALLBACK(on_drop), session);
}
