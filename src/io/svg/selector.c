#include "io/svg/selector.h"

enum {
    MOST_PARTS = 255,
    TAG_WEIGHT = 1,
    CLASS_WEIGHT = 1 << 8,
    ID_WEIGHT = 1 << 16,
};

static const char BLANKS[] = " \t\n\r\f";

/* NULL if there is none. */
static char *take_name(const char **at)
{
    const char *start = *at;
    while (g_ascii_isalnum(**at) || **at == '-' || **at == '_' || (guchar) * *at >= 0x80) {
        (*at)++;
    }
    return *at > start ? g_strndup(start, *at - start) : NULL;
}

/* From just after its name. */
static bool take_value(const char **at, BtSelectorPart *part)
{
    if (**at == '=') {
        const char *start = ++*at;
        const char *end = *start == '"' || *start == '\'' ? strchr(start + 1, *start) : NULL;
        part->value = end ? g_strndup(start + 1, end - start - 1) : take_name(at);
        *at = end ? end + 1 : *at;
    }
    const bool is_closed = **at == ']';
    *at += is_closed;
    return is_closed;
}

static bool take_part(const char **at, BtSelectorPart *part)
{
    const gsize gap = strspn(*at, " \t\n\r\f>");
    if (gap > 0) {
        part->kind = memchr(*at, '>', gap) ? '>' : ' ';
        *at += gap;
        return **at != '\0';
    }
    if (**at == '*') {
        part->kind = 't';
        return *(*at)++;
    }
    part->kind = strchr(".#[", **at) ? *(*at)++ : 't';
    part->name = take_name(at);
    return part->name && (part->kind != '[' || take_value(at, part));
}

static void part_clear(gpointer data)
{
    g_free(((BtSelectorPart *)data)->name);
    g_free(((BtSelectorPart *)data)->value);
}

BtSelector bt_selector_parse(const char *text)
{
    BtSelector selector = {g_array_new(FALSE, FALSE, sizeof(BtSelectorPart)), 0};
    g_array_set_clear_func(selector.parts, part_clear);
    bool is_sound = *text != '\0';
    while (*text && is_sound) {
        BtSelectorPart part = {0};
        is_sound = take_part(&text, &part) && selector.parts->len < MOST_PARTS;
        g_array_append_val(selector.parts, part);
        selector.specificity += !part.name         ? 0
                                : part.kind == '#' ? ID_WEIGHT
                                : part.kind == 't' ? TAG_WEIGHT
                                                   : CLASS_WEIGHT;
    }
    if (!is_sound) {
        bt_selector_clear(&selector);
    }
    return selector;
}

void bt_selector_clear(BtSelector *selector)
{
    g_clear_pointer(&selector->parts, g_array_unref);
}

static bool is_combinator(const BtSelectorPart *part)
{
    return part->kind == ' ' || part->kind == '>';
}

char *bt_selector_key(const BtSelector *selector)
{
    const BtSelectorPart *parts = (const BtSelectorPart *)selector->parts->data;
    for (int i = (int)selector->parts->len - 1; i >= 0 && !is_combinator(&parts[i]); i--) {
        if (parts[i].name && parts[i].kind != '[') {
            return g_strconcat(parts[i].kind == '#' ? "#" : parts[i].kind == '.' ? "." : "", parts[i].name, NULL);
        }
    }
    return g_strdup("*");
}

static bool has_word(const char *words, const char *word)
{
    for (gsize length = 0; *(words += length + strspn(words + length, BLANKS));) {
        length = strcspn(words, BLANKS);
        if (strncmp(words, word, length) == 0 && !word[length]) {
            return true;
        }
    }
    return false;
}

static bool has_part(const BtXmlElement *element, const BtSelectorPart *part, gint64 *budget)
{
    if (part->kind == 't') {
        return !part->name || g_str_equal(part->name, element->name);
    }
    const char *own = bt_xml_attribute(element, part->kind == '.' ? "class" : part->kind == '#' ? "id" : part->name);
    const char *wanted = part->kind == '[' ? part->value : part->name;
    *budget -= own ? (gint64)strlen(own) : 0;
    return own && (part->kind == '.' ? has_word(own, wanted) : !wanted || g_str_equal(own, wanted));
}

static bool matches_up_to(const BtSelectorPart *parts, int last, const BtXmlElement *element, gint64 *budget)
{
    for (; last >= 0 && !is_combinator(&parts[last]); last--) {
        if (--*budget < 0 || !has_part(element, &parts[last], budget)) {
            return false;
        }
    }
    for (const BtXmlElement *outer = element->parent; last >= 0 && outer;
         outer = parts[last].kind == '>' ? NULL : outer->parent) {
        if (matches_up_to(parts, last - 1, outer, budget)) {
            return true;
        }
    }
    return last < 0;
}

bool bt_selector_matches(const BtSelector *selector, const BtXmlElement *element, gint64 *budget)
{
    return matches_up_to((const BtSelectorPart *)selector->parts->data, (int)selector->parts->len - 1, element, budget);
}
