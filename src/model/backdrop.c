#include "model/backdrop.h"

BtDocument *bt_document_with_picture(const BtDocument *document, const BtPicture *picture)
{
    BtDocument *copy = bt_document_copy(document);
    g_free(copy->picture.path);
    bt_keys_unref(copy->picture.kept);
    copy->picture = (BtPicture){0};
    if (picture && picture->path) {
        copy->picture = (BtPicture){
            .path = g_strdup(picture->path),
            .origin = bt_within_limits(picture->origin),
            .pixel = fmin(fmax(picture->pixel, BT_LEAST_PIXEL), BT_MOST_COORDINATE),
            .angle = picture->angle,
            .opacity = CLAMP(picture->opacity, 0, 1),
            .locked = picture->locked,
            .kept = bt_keys_ref(picture->kept),
        };
    }
    return copy;
}

static BtVec pixel_step(const BtPicture *picture)
{
    return picture->pixel * bt_direction(bt_radians(picture->angle));
}

BtVec bt_picture_to_document(const BtPicture *picture, BtVec pixel)
{
    return picture->origin + pixel_step(picture) * conj(pixel);
}

BtVec bt_picture_from_document(const BtPicture *picture, BtVec position)
{
    return conj((position - picture->origin) / pixel_step(picture));
}

BtPicture bt_picture_calibrated(const BtPicture *picture, BtVec a, BtVec b, double distance)
{
    const double factor = distance / cabs(b - a);
    BtPicture scaled = *picture;
    if (isfinite(factor) && factor > 0) {
        scaled.origin = a + factor * (picture->origin - a);
        scaled.pixel *= factor;
    }
    return scaled;
}

static char *folder_of(const char *file)
{
    g_autofree char *absolute = g_canonicalize_filename(file, NULL);
    return g_path_get_dirname(absolute);
}

void bt_document_anchor(BtDocument *document, const char *file)
{
    g_autofree char *path = document->picture.path;
    g_autofree char *folder = folder_of(file);
    document->picture.path = path ? g_canonicalize_filename(path, folder) : NULL;
}

/* Both paths are canonical. */
static char *relative_path(const char *path, const char *folder)
{
    g_auto(GStrv) to = g_strsplit(path, G_DIR_SEPARATOR_S, -1);
    g_auto(GStrv) from = g_strsplit(folder, G_DIR_SEPARATOR_S, -1);
    int shared = 0;
    while (from[shared] && to[shared + 1] && g_str_equal(from[shared], to[shared])) {
        shared++;
    }
    g_autofree char *descent = g_strjoinv("/", to + shared);
    GString *relative = g_string_new(descent);
    for (int i = shared; from[i] && *from[i]; i++) {
        g_string_prepend(relative, "../");
    }
    return g_string_free(relative, FALSE);
}

BtDocument *bt_document_for_file(const BtDocument *document, const char *file)
{
    if (!document->picture.path || !g_path_is_absolute(document->picture.path)) {
        return bt_document_ref(document);
    }
    g_autofree char *absolute = g_canonicalize_filename(document->picture.path, NULL);
    g_autofree char *folder = folder_of(file);
    BtDocument *copy = bt_document_copy(document);
    g_free(copy->picture.path);
    copy->picture.path = relative_path(absolute, folder);
    return copy;
}

BtDocument *bt_document_with_guide(const BtDocument *document, int index, bool upright, double position)
{
    BtDocument *copy = bt_document_copy(document);
    if (index >= BT_MOST_GUIDES) {
        return copy;
    }
    if (index == copy->guide_count) {
        copy->guides = g_renew(BtGuideLine, copy->guides, ++copy->guide_count);
        copy->guides[index].kept = NULL;
    }
    copy->guides[index].upright = upright;
    copy->guides[index].position = CLAMP(position, -BT_MOST_COORDINATE, BT_MOST_COORDINATE);
    return copy;
}

BtDocument *bt_document_without_guide(const BtDocument *document, int index)
{
    BtDocument *copy = bt_document_copy(document);
    copy->guide_count = 0;
    for (int i = 0; i < document->guide_count; i++) {
        if (index < 0 || i == index) {
            bt_keys_unref(copy->guides[i].kept);
        } else {
            copy->guides[copy->guide_count++] = copy->guides[i];
        }
    }
    return copy;
}
