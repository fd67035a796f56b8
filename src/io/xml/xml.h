/* An XML text as a small tree, parsed by libxml2. Nothing outside the text is ever opened. */
#pragma once

#include "io/import/reader.h"

/* Matches the name of the encoding that a text declares. */
#define BT_XML_ENCODING_PATTERN "\\A\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']\\K[\\w.-]*"

typedef struct BtXmlElement BtXmlElement;
struct BtXmlElement {
    const char *name;  /* without its prefix */
    const char *space; /* the URI of its namespace, or "" */
    /* Name, value, name, value, NULL; or NULL. One in a namespace has its prefix, as in "inkscape:label", except that
     * a link is "href" unless a plain one outranks it. */
    const char **attributes;
    GString *text; /* of an element without children, or NULL */
    BtXmlElement *parent, *child, *next;
    int line;
    int bytes; /* of its attributes */
    /* Offsets in the text, once io/xml/tags.h has found them. An element of one tag has its content and its end tag at
     * its end. */
    int start, content, end_tag, end;
};

typedef struct {
    BtXmlElement *root;
    GStringChunk *strings;
} BtXml;

/* `share` is the part of the whole reading that this is. The tree means nothing if the reader has stopped. */
BtXml bt_xml_parse(BtReader *reader, const char *text, double share);

/* The same for a text that was read before, or that is one of several. Its root is NULL after an error. */
BtXml bt_xml_from_text(const char *text, GError **error);

void bt_xml_clear(BtXml *xml);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtXml, bt_xml_clear)

/* NULL if it is absent. */
const char *bt_xml_attribute(const BtXmlElement *element, const char *name);

/* An attribute that is a whole number from 1 up; else `absent`. */
gint64 bt_xml_count(const BtXmlElement *element, const char *name, gint64 absent);

/* The first child of that name, and the next element with the same name as this; or NULL. `parent` may be NULL. */
const BtXmlElement *bt_xml_child(const BtXmlElement *parent, const char *name);
const BtXmlElement *bt_xml_sibling(const BtXmlElement *element);
