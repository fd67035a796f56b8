#include "io/svg/source.h"

#include "io/svg/carried.h"
#include "text/json-write.h"

#include <glib/gi18n-lib.h>

/* It has to fit into a document beside its curves. */
static const int MOST_SOURCE_MEGABYTES = BT_MOST_FILE_MEGABYTES / 2;

/* A file in UTF-8 stays as it is, with its line ends. Any other is kept as it was decoded, and then has to say so. */
static char *text_to_keep(GBytes *contents, const char *decoded)
{
    gsize size = 0;
    const char *bytes = g_bytes_get_data(contents, &size);
    if (g_utf8_validate_len(bytes, size, NULL)) {
        return g_strndup(bytes, size);
    }
    g_autoptr(GRegex) encoding = g_regex_new(BT_XML_ENCODING_PATTERN, 0, 0, NULL);
    return g_regex_replace_literal(encoding, decoded, -1, 0, "UTF-8", 0, NULL);
}

void bt_svg_source_keep(BtReader *reader, const char *text, bool is_carrier)
{
    g_autofree char *whole = text_to_keep(reader->contents, text);
    g_autofree char *bare = is_carrier ? bt_svg_without_carried(whole) : g_steal_pointer(&whole);
    if (!bare || strlen(bare) >> 20 >= (gsize)MOST_SOURCE_MEGABYTES) {
        bt_reader_note(reader,
                       _("The file cannot be kept in the document, so an export has only its curves and their paint."));
        return;
    }
    BtJson json = bt_json_start();
    bt_json_string(&json, NULL, bare);
    g_autofree char *value = bt_json_finish(&json);
    bt_document_keep(reader->document, BT_SVG_SOURCE_KEY, value);
    reader->keeps_source = true;
}

static bool draw(BtSvgSource *source)
{
    g_auto(BtReading) reading = {0};
    BtReader reader = {.reading = &reading, .document = source->document};
    g_auto(BtOutline) outline = bt_outline_start(&reader);
    const int shapes = bt_svg_walk(&outline, source->xml.root, &source->page, &source->survey);
    bt_outline_finish(&outline, source->page.to_document);
    g_autoptr(GError) error = reader.error;
    source->firsts = g_new0(int, shapes + 1);
    for (int i = 0; i < source->document->count && !error; i++) {
        source->firsts[source->document->items[i]->style.element] = i + 1;
    }
    return !error;
}

BtSvgSource *bt_svg_source_from_text(const char *text, const BtDocument *document)
{
    g_autoptr(BtSvgSource) source = g_new0(BtSvgSource, 1);
    source->text = g_strdup(text);
    source->survey = (BtSvgSurvey){g_array_new(FALSE, FALSE, sizeof(BtSvgDrawn)),
                                   g_array_new(FALSE, FALSE, sizeof(BtSvgCopy)), false};
    source->document = bt_document_new(document->unit);
    source->xml = bt_xml_from_text(text, NULL);
    g_auto(GStrv) attributes = bt_svg_page_recall(document, &source->page);
    if (!attributes || !source->xml.root || !bt_svg_is(source->xml.root, "svg") ||
        !bt_xml_locate(source->xml.root, text)) {
        return NULL;
    }
    source->page.size = bt_svg_page_of(&(BtReader){0}, source->xml.root, document->unit).size;
    return draw(source) ? g_steal_pointer(&source) : NULL;
}

BtSvgSource *bt_svg_source_of(const BtDocument *document)
{
    g_autoptr(JsonNode) node = bt_json_from_text(bt_keys_find(document->kept, BT_SVG_SOURCE_KEY));
    g_autoptr(BtSvgSource) source =
        bt_json_string_of(node) ? bt_svg_source_from_text(bt_json_string_of(node), document) : NULL;
    return source && (int)source->survey.shapes->len == source->page.shapes && source->page.shapes > 0
               ? g_steal_pointer(&source)
               : NULL;
}

void bt_svg_source_free(BtSvgSource *source)
{
    g_free(source->text);
    bt_xml_clear(&source->xml);
    g_array_unref(source->survey.shapes);
    g_array_unref(source->survey.copies);
    bt_document_unref(source->document);
    g_free(source->firsts);
    g_free(source);
}

static const BtXmlElement *find_id(const BtXmlElement *element, const char *id)
{
    const BtXmlElement *found = NULL;
    for (; element && !found; element = element->next) {
        found = g_strcmp0(bt_xml_attribute(element, "id"), id) == 0 ? element : find_id(element->child, id);
    }
    return found;
}

static bool holds(const BtXmlElement *outer, const BtXmlElement *inner)
{
    return outer->start <= inner->start && inner->end <= outer->end;
}

/* Clones follow their original. */
bool bt_svg_source_select(const BtSvgSource *source, const BtDocument *document, const char *id, BtIdSet *selection)
{
    const BtXmlElement *chosen = find_id(source->xml.root, id);
    for (int i = 0; chosen && i < document->count; i++) {
        const int number = document->items[i]->style.element;
        if (number < 1 || number > source->page.shapes) {
            continue;
        }
        const BtSvgDrawn *shape = &g_array_index(source->survey.shapes, BtSvgDrawn, number - 1);
        bool is_chosen = holds(chosen, shape->element);
        for (int copy = shape->copy; copy > 0; copy = g_array_index(source->survey.copies, BtSvgCopy, copy - 1).outer) {
            is_chosen |= holds(chosen, g_array_index(source->survey.copies, BtSvgCopy, copy - 1).use);
        }
        bt_id_set_add(selection, is_chosen ? document->items[i]->id : 0);
    }
    return chosen != NULL;
}
