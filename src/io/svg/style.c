#include "io/svg/style.h"

enum {
    VALUES_BYTES = 1024,
    MOST_VALUE_BYTES = 256, /* each element that a rule matches reads its value again */
    MOST_TAG_BYTES = 32,    /* longer than any of SVG's */
    /* A rank is the sum of these, and of a rule's number. No file within the limit has 2^23 rules that set anything. */
    TAG_RANK = 1 << 23,
    CLASS_RANK = 1 << 24,
    ID_RANK = 1 << 25,
    INLINE_RANK = 1 << 26,
    IMPORTANT_RANK = 1 << 27,
};

static const char *const PROPERTIES[BT_SVG_PROPERTY_COUNT] = {
    "display",   "visibility", "font-size",  "transform",    "transform-origin",
    "clip-path", "mask",       "stop-color", BT_PAINT_NAMES,
};
static const char BLANKS[] = " \t\n\r\f";

BtSvgSheet bt_svg_sheet_start(void)
{
    return (BtSvgSheet){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                        g_string_chunk_new(VALUES_BYTES), 0};
}

void bt_svg_sheet_clear(BtSvgSheet *sheet)
{
    g_hash_table_unref(sheet->rules);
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

static void overlay(BtSvgStyle *style, const BtSvgStyle *other, int rank)
{
    for (int i = 0; other && i < BT_SVG_PROPERTY_COUNT; i++) {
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

static void add_rule(BtSvgSheet *sheet, BtReader *reader, const char *selector, const BtSvgStyle *declared)
{
    const char *mark = strpbrk(selector, ".#");
    if (strpbrk(selector, " \t\n>+~[:\\") || (mark && strpbrk(mark + 1, ".#"))) {
        if (declared->value[BT_SVG_DISPLAY] || declared->value[BT_SVG_VISIBILITY] ||
            declared->value[BT_SVG_TRANSFORM]) {
            bt_reader_leave_out(reader, BT_LEFT_STYLE);
        }
        return;
    }
    BtSvgStyle *rule = g_hash_table_lookup(sheet->rules, selector);
    if (!rule) {
        rule = g_new0(BtSvgStyle, 1);
        g_hash_table_insert(sheet->rules, g_strdup(selector), rule);
    }
    const int rank = (g_ascii_isalpha(*selector) ? TAG_RANK : 0) + (!mark ? 0 : *mark == '.' ? CLASS_RANK : ID_RANK);
    overlay(rule, declared, rank + sheet->count);
}

/* Moves past the rest of a block, and the blocks in it. */
static void skip_block(char **at)
{
    for (int depth = 1; depth > 0 && **at; (*at)++) {
        depth += (**at == '{') - (**at == '}');
    }
}

void bt_svg_sheet_add(BtSvgSheet *sheet, BtReader *reader, const char *text)
{
    g_autofree char *copy = g_strdup(text);
    blank_comments(copy);
    for (char *at = copy; *at && bt_reader_goes_on(reader);) {
        char *selectors = cut(&at, "{");
        char *statement_end = strrchr(selectors, ';'); /* of an @import or the like */
        selectors = statement_end ? g_strchug(statement_end + 1) : selectors;
        BtSvgStyle declared;
        if (*selectors == '@') {
            skip_block(&at);
        } else if (read_declarations(sheet, cut(&at, "}"), &declared)) {
            sheet->count++;
            while (*selectors) {
                add_rule(sheet, reader, cut(&selectors, ","), &declared);
            }
        }
    }
}

/* Applies the rules for a class or an id, with and without the element's tag. */
static void apply_rules(const BtSvgSheet *sheet, const char *tag, const char *mark, const char *name, BtSvgStyle *style)
{
    g_autofree char *selector = g_strconcat(tag, mark, name, NULL);
    overlay(style, g_hash_table_lookup(sheet->rules, selector), 0);
    overlay(style, g_hash_table_lookup(sheet->rules, selector + strlen(tag)), 0);
}

static void apply_sheet(const BtSvgSheet *sheet, const BtXmlElement *element, BtSvgStyle *style)
{
    const char *id = bt_xml_attribute(element, "id");
    g_autofree char *tag = g_strndup(element->name, MOST_TAG_BYTES);
    g_autofree char *classes = g_strdup(bt_xml_attribute(element, "class"));
    overlay(style, g_hash_table_lookup(sheet->rules, "*"), 0);
    overlay(style, g_hash_table_lookup(sheet->rules, tag), 0);
    if (id) {
        apply_rules(sheet, tag, "#", id, style);
    }
    for (char *at = classes; at && *at;) {
        apply_rules(sheet, tag, ".", cut(&at, BLANKS), style);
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
