/* The picture and the guides of a document. Each edit returns a new document and leaves the old one as it was. */
#pragma once

#include "model/document.h"

#define BT_PICTURE_OPACITY 0.5 /* of a picture that names none */
#define BT_LEAST_PIXEL 1e-12

/* Copies the picture, with its numbers brought within their limits. NULL removes it. */
BtDocument *bt_document_with_picture(const BtDocument *document, const BtPicture *picture);

/* Where a place in the picture lies in the document, and back. Pixels count rightwards and downwards from its top left
 * corner. */
BtVec bt_picture_to_document(const BtPicture *picture, BtVec pixel);
BtVec bt_picture_from_document(const BtPicture *picture, BtVec position);

/* The picture scaled about `a`, so that what lies at `b` comes to be `distance` from it. It borrows the path. */
BtPicture bt_picture_calibrated(const BtPicture *picture, BtVec a, BtVec b, double distance);

/* For a document that was just read from `file` and is not yet shared: makes its picture's path absolute. */
void bt_document_anchor(BtDocument *document, const char *file);

/* The document as it is to be written to `file`: its picture's path is relative to that file's folder. */
BtDocument *bt_document_for_file(const BtDocument *document, const char *file);

/* Changes a guide, or adds one for the index `guide_count` unless there are BT_MOST_GUIDES. */
BtDocument *bt_document_with_guide(const BtDocument *document, int index, bool upright, double position);

/* Removes one guide, or all for -1. */
BtDocument *bt_document_without_guide(const BtDocument *document, int index);
