#include "io/svg/style.h"

#include "io/svg/selector.h"

#include <glib/gi18n-lib.h>

enum {
    VALUES_BYTES = 1024,
    MOST_VALUE_BYTES = 256, /* each element that a rule matches reads its value again */
    MOST_SELECTORS = 500000,
    MOST_MATCHING = 1 << 30, /* bytes of work, which take a few seconds */
    /* A rank holds, from its lowest bits up, a rule's number, its selector's specificity, and the two below. No file
     * within the limit has 2^23 rules that set anything. */
    NUMBER_BITS = 23,
};

static const gint64 INLINE_RANK = (gint64)1 << 48;
static const gint64 IMPORTANT_RANK = (gint64)1 << 49;

/* All that is declared for one selector. */
typedef struct Rule Rule;
struct Rule {
    BtSelector selector;
    BtSvgStyle style;
    const Rule *next; /* with the same key */
};

static const char *const PROPERTIES[BT_SVG_PROPERTY_COUNT] = {
    "display",   "visibility", "font-size",  "transform",    "transform-origin",
    "clip-path", "mask",       "stop-color", BT_PAINT_NAMES,
};
static const char BLANKS[] = " \t\n\r\f";

static void rule_free(gpointer rule)
{
    bt_selector_clear(&((Rule *)rule)->selector);
    g_free(rule);
}

BtSvgSheet bt_svg_sheet_start(BtReader *reader)
{
    return (BtSvgSheet){reader,
                        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, rule_free),
                        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                        g_string_chunk_new(VALUES_BYTES),
                        MOST_MATCHING,
                        0,
                        0};
}

void bt_svg_sheet_clear(BtSvgSheet *sheet)
{
    g_hash_table_unref(sheet->rules);
    g_hash_table_unref(sheet->by_key);
    g_string_chunk_free(sheet->values);
}

/* Ends the text at the next of these characters, and returns it trimmed. `*at` moves past it. */
static char *cut(char **at, const char *ends)
{
    char *start = *at;
    char *end = start + strcspn(start, ends);
    *at = *end ? end + 1 : end;
    *end = '\0';
    return g_strstrip(start);
}

static void overlay(BtSvgStyle *style, const BtSvgStyle *other, gint64 rank)
{
    for (int i = 0; i < BT_SVG_PROPERTY_COUNT; i++) {
        if (other->value[i] && other->rank[i] + rank >= style->rank[i]) {
            style->value[i] = other->value[i];
            style->rank[i] = other->rank[i] + rank;
        }
    }
}

/* False if none of the declarations matters here. */
static bool read_declarations(BtSvgSheet *sheet, char *text, BtSvgStyle *style)
{
    bool matters = false;
    *style = (BtSvgStyle){0};
    while (*text) {
        char *declaration = cut(&text, ";");
        const char *name = cut(&declaration, ":");
        const char *value = cut(&declaration, "!");
        for (int i = 0; i < BT_SVG_PROPERTY_COUNT; i++) {
            if (g_ascii_strcasecmp(name, PROPERTIES[i]) == 0) {
                style->value[i] =
                    g_string_chunk_insert_const(sheet->values, strlen(value) > MOST_VALUE_BYTES ? "?" : value);
                style->rank[i] = *declaration ? IMPORTANT_RANK : 0;
                matters = true;
            }
        }
    }
    return matters;
}

static void blank_comments(char *text)
{
    for (char *start = text; (start = strstr(start, "/*"));) {
        const char *end = strstr(start + 2, "*/");
        memset(start, ' ', end ? (gsize)(end + 2 - start) : strlen(start));
    }
}

/* NULL for a selector that is not followed. */
static Rule *rule_for(BtSvgSheet *sheet, const char *text)
{
    Rule *rule = g_hash_table_lookup(sheet->rules, text);
    const BtSelector selector = rule ? (BtSelector){0} : bt_selector_parse(text);
    if (selector.parts) {
        char *key = bt_selector_key(&selector);
        rule = g_new(Rule, 1);
        *rule = (Rule){selector, .next = g_hash_table_lookup(sheet->by_key, key)};
        g_hash_table_insert(sheet->rules, g_strdup(text), rule);
        g_hash_table_insert(sheet->by_key, key, rule);
        sheet->parts += (int)selector.parts->len;
    }
    return rule;
}

static void add_rule(BtSvgSheet *sheet, const char *selector, const BtSvgStyle *declared)
{
    Rule *rule = rule_for(sheet, selector);
    if (rule) {
        overlay(&rule->style, declared, ((gint64)rule->selector.specificity << NUMBER_BITS) + sheet->count);
    } else if (!strstr(selector, ":hover") && !strstr(selector, ":focus") && !strstr(selector, ":active")) {
        bt_reader_leave_out(sheet->reader, BT_LEFT_STYLE);
    }
    if (sheet->parts > MOST_SELECTORS) {
        bt_reader_refuse(sheet->reader, BT_IO_ERROR_LIMIT, _("its style rules pass the limit of %d selectors"),
                         MOST_SELECTORS);
    }
}

/* Moves past the rest of a block, and the blocks in it. */
static void skip_block(char **at)
{
    for (int depth = 1; depth > 0 && **at; (*at)++) {
        depth += (**at == '{') - (**at == '}');
    }
}

void bt_svg_sheet_add(BtSvgSheet *sheet, const char *text)
{
    g_autofree char *copy = g_strdup(text);
    blank_comments(copy);
    for (char *at = copy; *at && bt_reader_goes_on(sheet->reader);) {
        char *selectors = cut(&at, "{");
        char *statement_end = strrchr(selectors, ';'); /* of an @import or the like */
        selectors = statement_end ? g_strchug(statement_end + 1) : selectors;
        BtSvgStyle declared;
        if (*selectors == '@') {
            skip_block(&at);
            if (g_str_has_prefix(selectors, "@media") || g_str_has_prefix(selectors, "@supports") ||
                g_str_has_prefix(selectors, "@layer")) {
                bt_reader_leave_out(sheet->reader, BT_LEFT_STYLE);
            }
        } else if (read_declarations(sheet, cut(&at, "}"), &declared)) {
            sheet->count++;
            while (*selectors && !sheet->reader->error) {
                add_rule(sheet, cut(&selectors, ","), &declared);
            }
        }
    }
}

static void apply_rules(BtSvgSheet *sheet, const BtXmlElement *element, const char *mark, const char *name,
                        BtSvgStyle *style)
{
    g_autofree char *key = g_strconcat(mark, name, NULL);
    for (const Rule *rule = g_hash_table_lookup(sheet->by_key, key); rule && sheet->budget >= 0; rule = rule->next) {
        const bool is_all_key = rule->selector.parts->len == 1 && *mark;
        if (is_all_key || bt_selector_matches(&rule->selector, element, &sheet->budget)) {
            overlay(style, &rule->style, 0);
        }
        sheet->budget -= BT_SVG_PROPERTY_COUNT;
    }
}

static void apply_sheet(BtSvgSheet *sheet, const BtXmlElement *element, BtSvgStyle *style)
{
    const char *id = bt_xml_attribute(element, "id");
    g_autofree char *classes = g_strdup(bt_xml_attribute(element, "class"));
    apply_rules(sheet, element, "", "*", style);
    apply_rules(sheet, element, "", element->name, style);
    if (id) {
        apply_rules(sheet, element, "#", id, style);
    }
    for (char *at = classes; at && *at;) {
        apply_rules(sheet, element, ".", cut(&at, BLANKS), style);
    }
    if (sheet->budget < 0) {
        bt_reader_refuse(sheet->reader, BT_IO_ERROR_LIMIT,
                         _("its style rules pass the limit of what can be matched; save it with styles as attributes"));
    }
}

BtSvgStyle bt_svg_style_of(BtSvgSheet *sheet, const BtXmlElement *element)
{
    BtSvgStyle style = {0};
    for (int i = 0; i < BT_SVG_PROPERTY_COUNT; i++) {
        style.value[i] = bt_xml_attribute(element, PROPERTIES[i]);
    }
    if (sheet->count > 0) {
        apply_sheet(sheet, element, &style);
    }
    g_autofree char *own = g_strdup(bt_xml_attribute(element, "style"));
    if (own) {
        BtSvgStyle declared;
        blank_comments(own);
        read_declarations(sheet, own, &declared);
        overlay(&style, &declared, INLINE_RANK);
    }
    return style;
}

bool bt_svg_style_is(const BtSvgStyle *style, BtSvgProperty property, const char *keyword)
{
    const char *value = style->value[property];
    return value && g_ascii_strncasecmp(value + strspn(value, BLANKS), keyword, strlen(keyword)) == 0;
}
