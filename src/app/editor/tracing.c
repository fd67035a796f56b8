#include "app/editor/tracing.h"

#include "app/editor/photo.h"
#include "app/widgets/job.h"
#include "model/backdrop.h"
#include "render/picture.h"

#include <glib/gi18n-lib.h>

/* What came of reading a file. */
typedef struct {
    char *path;
    GPtrArray *levels;
    char *problem;
} Photo;

struct _BtTracing {
    GObject parent;
    BtEditor *editor; /* which owns it */
    Photo shown;
    GCancellable *reading, *choosing;

    BtBox room;
    void (*done)(gpointer owner, const char *problem);
    GObject *owner; /* weak */
};

G_DEFINE_FINAL_TYPE(BtTracing, bt_tracing, G_TYPE_OBJECT)

static void photo_clear(Photo *photo)
{
    g_clear_pointer(&photo->path, g_free);
    g_clear_pointer(&photo->levels, g_ptr_array_unref);
    g_clear_pointer(&photo->problem, g_free);
}

static void photo_free(gpointer photo)
{
    photo_clear(photo);
    g_free(photo);
}

static gpointer read_photo(gpointer path, GCancellable *cancel)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_basename(path);
    Photo *photo = g_new(Photo, 1);
    *photo = (Photo){g_strdup(path), bt_photo_read(path, &error), NULL};
    photo->problem = error ? g_strdup_printf(_("The picture “%s” cannot be shown: %s"), name, error->message) : NULL;
    return photo;
}

static void show_photo(gpointer owner, gpointer path, gpointer output)
{
    BtTracing *tracing = owner;
    photo_clear(&tracing->shown);
    tracing->shown = *(Photo *)output;
    *(Photo *)output = (Photo){0};
    g_signal_emit_by_name(tracing, "changed");
}

static const BtPicture *picture_of(BtTracing *tracing)
{
    return &bt_editor_state(tracing->editor)->document->picture;
}

static void follow_editor(BtTracing *tracing)
{
    static const BtJob READING = {read_photo, show_photo, g_free, photo_free};
    const char *path = picture_of(tracing)->path;
    if (g_strcmp0(path, tracing->shown.path) != 0) {
        photo_clear(&tracing->shown);
        tracing->shown.path = g_strdup(path);
        bt_job_cancel(&tracing->reading);
        if (path) {
            bt_job_start(&tracing->reading, &READING, tracing, g_strdup(path));
        }
    }
}

static void forget(BtTracing *tracing)
{
    bt_job_cancel(&tracing->reading);
    bt_job_cancel(&tracing->choosing);
    photo_clear(&tracing->shown);
}

GPtrArray *bt_tracing_levels(BtTracing *tracing)
{
    return g_strcmp0(picture_of(tracing)->path, tracing->shown.path) == 0 ? tracing->shown.levels : NULL;
}

const char *bt_tracing_problem(BtTracing *tracing)
{
    return tracing->shown.problem;
}

BtFrame bt_tracing_frame(BtTracing *tracing)
{
    const BtPicture *picture = picture_of(tracing);
    if (!bt_tracing_levels(tracing)) {
        return (BtFrame){.centre = NAN};
    }
    const BtVec half = bt_levels_size(bt_tracing_levels(tracing)) / 2;
    const BtVec along = picture->pixel * bt_direction(bt_radians(picture->angle));
    return (BtFrame){bt_picture_to_document(picture, half), creal(half) * along, cimag(half) * bt_left(along), false};
}

static BtPicture place_picture(BtTracing *tracing, const Photo *photo)
{
    const BtVec size = bt_levels_size(photo->levels);
    const BtBox room = tracing->room;
    BtPicture picture = *picture_of(tracing);
    if (!picture.path) {
        picture = (BtPicture){.opacity = BT_PICTURE_OPACITY};
        picture.pixel = fmin((room.right - room.left) / creal(size), (room.top - room.bottom) / cimag(size));
        picture.origin = (bt_vec(room.left + room.right, room.bottom + room.top) - picture.pixel * conj(size)) / 2;
    } else if (bt_tracing_levels(tracing)) {
        picture.pixel *= creal(bt_levels_size(bt_tracing_levels(tracing))) / creal(size);
    }
    picture.path = photo->path;
    return picture;
}

static void adopt_photo(gpointer owner, gpointer path, gpointer output)
{
    BtTracing *tracing = owner;
    const Photo *photo = output;
    g_autofree char *problem = g_strdup(photo->problem);
    if (photo->levels) {
        bt_editor_cancel_drag(tracing->editor);
        const BtPicture picture = place_picture(tracing, photo);
        bt_editor_commit(tracing->editor,
                         bt_document_with_picture(bt_editor_state(tracing->editor)->document, &picture),
                         _("Choose Picture"));
        bt_job_cancel(&tracing->reading);
        show_photo(tracing, path, output);
    }
    if (tracing->owner) {
        tracing->done(tracing->owner, problem);
    }
}

void bt_tracing_choose(BtTracing *tracing, const char *path, BtBox room,
                       void (*done)(gpointer owner, const char *problem), GObject *owner)
{
    static const BtJob CHOOSING = {read_photo, adopt_photo, g_free, photo_free};
    tracing->room = room;
    tracing->done = done;
    g_set_weak_pointer(&tracing->owner, owner);
    bt_job_start(&tracing->choosing, &CHOOSING, tracing, g_strdup(path));
}

BtTracing *bt_tracing_of(BtEditor *editor)
{
    BtTracing *tracing = g_object_get_data(G_OBJECT(editor), "tracing");
    if (!tracing) {
        tracing = g_object_new(BT_TYPE_TRACING, NULL);
        tracing->editor = editor;
        g_object_set_data_full(G_OBJECT(editor), "tracing", tracing, g_object_unref);
        g_signal_connect_swapped(editor, "changed", G_CALLBACK(follow_editor), tracing);
        g_signal_connect_swapped(editor, "replaced", G_CALLBACK(forget), tracing);
    }
    return tracing;
}

static void bt_tracing_finalize(GObject *object)
{
    forget(BT_TRACING(object));
    g_clear_weak_pointer(&BT_TRACING(object)->owner);
    G_OBJECT_CLASS(bt_tracing_parent_class)->finalize(object);
}

static void bt_tracing_class_init(BtTracingClass *class)
{
    G_OBJECT_CLASS(class)->finalize = bt_tracing_finalize;
    g_signal_new("changed", BT_TYPE_TRACING, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void bt_tracing_init(BtTracing *tracing)
{
}
