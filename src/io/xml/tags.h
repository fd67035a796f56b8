/* Changes to an XML text that leave all else as it was, to the byte. */
#pragma once

#include "io/xml/xml.h"

/* Fills in where the elements lie in the text that they were parsed from. False if some come from entities. */
bool bt_xml_locate(BtXmlElement *root, const char *text);

/* The changes to one start tag. */
typedef struct {
    const char *name;  /* the element's new one, without its prefix; or NULL */
    GPtrArray *values; /* an attribute's name, then its value or NULL to remove it, and so on; may be NULL */
} BtXmlEdit;

/* Copies both. */
void bt_xml_edit_set(BtXmlEdit *edit, const char *attribute, const char *value);
void bt_xml_edit_clear(BtXmlEdit *edit);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtXmlEdit, bt_xml_edit_clear)

/* Each appends a tag of a located element. The second is nothing for an element of one tag. */
void bt_xml_append_start_tag(GString *out, const char *text, const BtXmlElement *element, const BtXmlEdit *edit);
void bt_xml_append_end_tag(GString *out, const char *text, const BtXmlElement *element, const BtXmlEdit *edit);

/* Takes the white space that stands before an element off the end, so that leaving that out leaves no empty line. */
void bt_xml_drop_indent(GString *out);

/* Each escapes what it must. */
void bt_xml_append_text(GString *out, const char *text);
void bt_xml_append_attribute(GString *out, const char *name, const char *value);

/* Escapes all that is not ASCII from that offset on, for a file of an unknown encoding. */
void bt_xml_keep_to_ascii(GString *out, gsize from);
