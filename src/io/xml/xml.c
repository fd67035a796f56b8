/* libxml2 only calls back here. It has no handler that could load a DTD or an entity, and the entities that it is told
 * of are all internal. Its own limits are off, since real paths and images pass them; the ones below stand in. */
#include "io/xml/xml.h"

#include <glib/gi18n-lib.h>
#include <libxml/SAX2.h>
#include <libxml/entities.h>
#include <libxml/parser.h>

enum {
    MOST_ELEMENTS = 4000000,
    MOST_ATTRIBUTES = 1000, /* of one element; libxml2 compares each with all the others */
    ENTITY_BYTES = 256,     /* what setting up the parser for one entity costs, as bytes of text */
    MOST_NAME_BYTES = 63,   /* longer than any name or namespace that a reader looks for */
    STRINGS_BYTES = 1 << 16,
};

static const char XLINK[] = "http://www.w3.org/1999/xlink";

typedef struct {
    BtReader *reader;
    BtXml *xml;
    const char *text;
    gsize size, fed, expanded;
    double share;
    int skipped_lines;
    xmlParserCtxt *context;
    xmlDoc *entities;
    int depth, elements;
    BtXmlElement *open[BT_MOST_NESTING + 1]; /* from the root down; then the last child of the innermost, or NULL */
} Parser;

static bool goes_on(Parser *parser)
{
    parser->reader->line = parser->skipped_lines + xmlSAX2GetLineNumber(parser->context);
    return bt_reader_goes_on(parser->reader);
}

static int feed(void *data, char *buffer, int room)
{
    Parser *parser = data;
    const gsize size = MIN((gsize)room, parser->size - parser->fed);
    if (size == 0 || !bt_reader_reaches(parser->reader, parser->share * (double)parser->fed / (double)parser->size)) {
        return 0;
    }
    memcpy(buffer, parser->text + parser->fed, size);
    parser->fed += size;
    return (int)size;
}

static const char *keep_name(const Parser *parser, const xmlChar *name)
{
    char cut[MOST_NAME_BYTES + 1] = "";
    if (name) {
        memcpy(cut, name, strnlen((const char *)name, MOST_NAME_BYTES));
    }
    return g_string_chunk_insert_const(parser->xml->strings, cut);
}

/* libxml2 gives five pointers for each: name, prefix, namespace, and the start and the end of the value. */
static void keep_attributes(const Parser *parser, BtXmlElement *element, const xmlChar **given, int count)
{
    element->attributes = count > 0 ? g_new0(const char *, 2 * count + 1) : NULL;
    bool has_plain_link = false;
    for (int i = 0; i < count; i++) {
        has_plain_link |= !given[5 * i + 1] && g_str_equal(given[5 * i], "href");
    }
    for (int i = 0; i < count; i++, given += 5) {
        const char *name = (const char *)given[0];
        const char *prefix = (const char *)given[1];
        const bool is_link = g_strcmp0((const char *)given[2], XLINK) == 0 || g_strcmp0(prefix, "xlink") == 0;
        g_autofree char *full = prefix && !(is_link && !has_plain_link && g_str_equal(name, "href"))
                                    ? g_strconcat(prefix, ":", name, NULL)
                                    : NULL;
        element->attributes[2 * i] = keep_name(parser, full ? (const xmlChar *)full : given[0]);
        element->attributes[2 * i + 1] =
            g_string_chunk_insert_len(parser->xml->strings, (const char *)given[3], given[4] - given[3]);
        element->bytes += (int)(strlen(name) + (gsize)(given[4] - given[3]));
    }
}

static void drop_text(BtXmlElement *element)
{
    if (element->text) {
        g_string_free(g_steal_pointer(&element->text), TRUE);
    }
}

static void start_element(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *space, int spaces,
                          const xmlChar **declared, int count, int defaulted, const xmlChar **attributes)
{
    Parser *parser = data;
    if (goes_on(parser) && parser->depth == BT_MOST_NESTING) {
        bt_reader_refuse(parser->reader, BT_IO_ERROR_LIMIT,
                         _("elements are nested more deeply than the limit of %d; ungroup them"), BT_MOST_NESTING);
    }
    if (++parser->elements > MOST_ELEMENTS) {
        bt_reader_refuse(parser->reader, BT_IO_ERROR_LIMIT, _("it passes the limit of %d elements; split it"),
                         MOST_ELEMENTS);
    }
    if (parser->reader->error) {
        return;
    }
    BtXmlElement *element = g_new(BtXmlElement, 1);
    *element = (BtXmlElement){keep_name(parser, name), keep_name(parser, space),
                              .parent = parser->depth > 0 ? parser->open[parser->depth - 1] : NULL,
                              .line = parser->reader->line};
    keep_attributes(parser, element, attributes, count - defaulted);
    BtXmlElement **open = &parser->open[parser->depth];
    if (*open) {
        (*open)->next = element;
    } else if (parser->depth > 0) {
        open[-1]->child = element;
        drop_text(open[-1]);
    } else {
        parser->xml->root = element;
    }
    *open = element;
    parser->open[++parser->depth] = NULL;
}

static void end_element(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *space)
{
    Parser *parser = data;
    parser->depth -= !parser->reader->error;
}

static void add_text(void *data, const xmlChar *text, int length)
{
    const Parser *parser = data;
    BtXmlElement *element = parser->depth > 0 ? parser->open[parser->depth - 1] : NULL;
    if (element && !element->child && !parser->reader->error) {
        element->text =
            g_string_append_len(element->text ? element->text : g_string_new(NULL), (const char *)text, length);
    }
}

/* An external entity is declared as empty. */
static void declare_entity(void *data, const xmlChar *name, int type, const xmlChar *public_id,
                           const xmlChar *system_id, xmlChar *content) // NOLINT(readability-non-const-parameter)
{
    Parser *parser = data;
    if (!goes_on(parser) || xmlGetDocEntity(parser->entities, name) || type == XML_INTERNAL_PARAMETER_ENTITY) {
        return;
    }
    if (type != XML_INTERNAL_GENERAL_ENTITY) {
        bt_reader_leave_out(parser->reader, BT_LEFT_LINK);
    }
    xmlAddDocEntity(parser->entities, name, XML_INTERNAL_GENERAL_ENTITY, NULL, NULL,
                    type == XML_INTERNAL_GENERAL_ENTITY ? content : (const xmlChar *)"");
}

static xmlEntity *find_entity(void *data, const xmlChar *name)
{
    Parser *parser = data;
    xmlEntity *entity = xmlGetDocEntity(parser->entities, name);
    parser->expanded += ENTITY_BYTES + (entity ? (gsize)entity->length : 0);
    if (goes_on(parser) && parser->expanded >> 20 >= BT_MOST_FILE_MEGABYTES) {
        bt_reader_refuse(parser->reader, BT_IO_ERROR_LIMIT, _("its entities, written out, pass the limit of %d MB"),
                         BT_MOST_FILE_MEGABYTES);
    }
    return parser->reader->error ? NULL : entity;
}

static void take_error(void *data, const xmlError *error)
{
    Parser *parser = data;
    if (error->level == XML_ERR_FATAL && goes_on(parser)) {
        g_autofree char *cause = g_strstrip(bt_quote_for_message(error->message ? error->message : ""));
        bt_reader_refuse(parser->reader, BT_IO_ERROR_SYNTAX, _("it is not sound XML: %s"), cause);
    }
}

static bool has_few_attributes(BtReader *reader, const char *text)
{
    int count = 0;
    reader->line = 1;
    for (const char *at = text; (at = strpbrk(at, "<=\n")); at++) {
        const char *value = *at == '=' ? at + 1 + strspn(at + 1, " \t\n") : "";
        reader->line += *at == '\n';
        count = *at == '<' ? 0 : count + (*value == '"' || *value == '\'');
        if (count > MOST_ATTRIBUTES) {
            return bt_reader_refuse(reader, BT_IO_ERROR_LIMIT, _("an element passes the limit of %d attributes"),
                                    MOST_ATTRIBUTES);
        }
    }
    return true;
}

static gpointer start_library(gpointer unused)
{
    xmlInitParser();
    return NULL;
}

static void run(Parser *parser)
{
    static GOnce started = G_ONCE_INIT;
    g_once(&started, start_library, NULL);
    xmlSAXHandler handler = {
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = start_element,
        .endElementNs = end_element,
        .characters = add_text,
        .ignorableWhitespace = add_text,
        .entityDecl = declare_entity,
        .getEntity = find_entity,
        .serror = (xmlStructuredErrorFunc)take_error, /* its error is const only from version 2.12 on */
    };
    parser->entities = xmlNewDoc(NULL);
    xmlCreateIntSubset(parser->entities, NULL, NULL, NULL);
    parser->context = xmlCreateIOParserCtxt(&handler, parser, feed, NULL, parser, XML_CHAR_ENCODING_NONE);
    xmlCtxtUseOptions(parser->context, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
    xmlParseDocument(parser->context);
    if (!parser->context->wellFormed || !parser->xml->root) {
        bt_reader_refuse(parser->reader, BT_IO_ERROR_SYNTAX, _("it is not sound XML"));
    }
    xmlFreeDoc(parser->context->myDoc);
    xmlFreeParserCtxt(parser->context);
    xmlFreeDoc(parser->entities);
}

BtXml bt_xml_parse(BtReader *reader, const char *text, double share)
{
    BtXml xml = {.strings = g_string_chunk_new(STRINGS_BYTES)};
    Parser parser = {reader, &xml, text, .share = share};
    parser.text += g_str_has_prefix(text, "\ufeff") ? strlen("\ufeff") : 0;
    for (; g_ascii_isspace(*parser.text); parser.text++) { /* XML allows none before its declaration */
        parser.skipped_lines += *parser.text == '\n';
    }
    parser.size = strlen(parser.text);
    if (has_few_attributes(reader, text)) {
        run(&parser);
    }
    return xml;
}

static void free_elements(BtXmlElement *element)
{
    while (element) {
        BtXmlElement *next = element->next;
        free_elements(element->child);
        drop_text(element);
        g_free(element->attributes);
        g_free(element);
        element = next;
    }
}

BtXml bt_xml_from_text(const char *text, GError **error)
{
    g_auto(BtReading) reading = {0};
    BtReader reader = {.reading = &reading};
    BtXml xml = bt_xml_parse(&reader, text, 1);
    if (reader.error) {
        g_propagate_error(error, reader.error);
        free_elements(g_steal_pointer(&xml.root));
    }
    return xml;
}

void bt_xml_clear(BtXml *xml)
{
    free_elements(xml->root);
    g_clear_pointer(&xml->strings, g_string_chunk_free);
}

const char *bt_xml_attribute(const BtXmlElement *element, const char *name)
{
    for (const char **pair = element->attributes; pair && *pair; pair += 2) {
        if (g_str_equal(*pair, name)) {
            return pair[1];
        }
    }
    return NULL;
}

gint64 bt_xml_count(const BtXmlElement *element, const char *name, gint64 absent)
{
    const char *text = bt_xml_attribute(element, name);
    gint64 count = 0;
    return text && g_ascii_string_to_signed(text, 10, 1, G_MAXINT, &count, NULL) ? count : absent;
}

static const BtXmlElement *first_named(const BtXmlElement *element, const char *name)
{
    while (element && !g_str_equal(element->name, name)) {
        element = element->next;
    }
    return element;
}

const BtXmlElement *bt_xml_child(const BtXmlElement *parent, const char *name)
{
    return first_named(parent ? parent->child : NULL, name);
}

const BtXmlElement *bt_xml_sibling(const BtXmlElement *element)
{
    return first_named(element->next, element->name);
}
