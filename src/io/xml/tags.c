/* libxml2 has found the text sound, so this only has to step over it. */
#include "io/xml/tags.h"

static const char BLANKS[] = " \t\r\n";

static const char *after(const char *at, const char *mark)
{
    const char *found = strstr(at, mark);
    return found ? found + strlen(mark) : at + strlen(at);
}

/* The end of a tag, or of a declaration up to its inner ones. */
static const char *after_tag(const char *at)
{
    for (at += strcspn(at, "\"'>["); *at == '"' || *at == '\''; at += strcspn(at, "\"'>[")) {
        at = after(at + 1, *at == '"' ? "\"" : "'");
    }
    return *at ? at + 1 : at;
}

/* The next start tag or end tag, or the end of the text. */
static const char *next_tag(const char *at)
{
    for (at += strcspn(at, "<"); *at && (at[1] == '!' || at[1] == '?'); at += strcspn(at, "<")) {
        at = at[1] == '?'                        ? after(at, "?>")
             : g_str_has_prefix(at, "<!--")      ? after(at + strlen("<!--"), "-->")
             : g_str_has_prefix(at, "<![CDATA[") ? after(at, "]]>")
                                                 : after_tag(at);
    }
    return at;
}

/* Returns where the element ends, or NULL. */
static const char *locate(BtXmlElement *element, const char *text, const char *at)
{
    at = next_tag(at);
    if (!*at || at[1] == '/') {
        return NULL;
    }
    element->start = (int)(at - text);
    at = after_tag(at);
    element->content = element->end_tag = element->end = (int)(at - text);
    if (at[-2] == '/') {
        return element->child ? NULL : at;
    }
    for (BtXmlElement *child = element->child; child && at; child = child->next) {
        at = locate(child, text, at);
    }
    at = at ? next_tag(at) : NULL;
    if (!at || !*at || at[1] != '/') {
        return NULL;
    }
    element->end_tag = (int)(at - text);
    element->end = (int)(after_tag(at) - text);
    return text + element->end;
}

bool bt_xml_locate(BtXmlElement *root, const char *text)
{
    return locate(root, text, text) != NULL;
}

void bt_xml_edit_set(BtXmlEdit *edit, const char *attribute, const char *value)
{
    edit->values = edit->values ? edit->values : g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(edit->values, g_strdup(attribute));
    g_ptr_array_add(edit->values, g_strdup(value));
}

void bt_xml_edit_clear(BtXmlEdit *edit)
{
    g_clear_pointer(&edit->values, g_ptr_array_unref);
}

static void append_escaped(GString *out, const char *text, const char *escaped)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (character < 128 && strchr(escaped, (int)character)) {
            g_string_append_printf(out, "&#%u;", character);
        } else {
            const bool is_xml =
                character >= ' ' ? character != 0xfffe && character != 0xffff : character == '\t' || character == '\n';
            g_string_append_unichar(out, is_xml ? character : 0xfffd);
        }
    }
}

static void append_value(GString *out, const char *text)
{
    append_escaped(out, text, "<>&\r\"'");
}

/* Appends a tag up to the end of its name, and returns that place. */
static const char *append_name(GString *out, const char *tag, const BtXmlEdit *edit)
{
    const char *name = tag + strspn(tag, "</");
    const gsize length = strcspn(name, " \t\r\n/>");
    const char *colon = memchr(name, ':', length);
    const char *local = colon ? colon + 1 : name;
    g_string_append_len(out, tag, (edit->name ? local : name + length) - tag);
    g_string_append(out, edit->name ? edit->name : "");
    return name + length;
}

void bt_xml_append_start_tag(GString *out, const char *text, const BtXmlElement *element, const BtXmlEdit *edit)
{
    const guint count = edit->values ? edit->values->len / 2 : 0;
    g_autofree bool *is_done = g_new0(bool, count + 1);
    const char *at = append_name(out, text + element->start, edit);
    for (const char *name = at + strspn(at, BLANKS); !strchr("/>", *name); name = at + strspn(at, BLANKS)) {
        const gsize length = strcspn(name, " \t\r\n=");
        const char *quote = name + strcspn(name, "\"'");
        const char *end = after(quote + 1, *quote == '"' ? "\"" : "'");
        guint i = 0;
        while (i < count && (strlen(edit->values->pdata[2 * i]) != length ||
                             strncmp(edit->values->pdata[2 * i], name, length) != 0)) {
            i++;
        }
        is_done[i] = true;
        if (i == count) {
            g_string_append_len(out, at, end - at);
        } else if (edit->values->pdata[2 * i + 1]) {
            g_string_append_len(out, at, quote + 1 - at);
            append_value(out, edit->values->pdata[2 * i + 1]);
            g_string_append_c(out, *quote);
        }
        at = end;
    }
    for (guint i = 0; i < count; i++) {
        if (!is_done[i] && edit->values->pdata[2 * i + 1]) {
            bt_xml_append_attribute(out, edit->values->pdata[2 * i], edit->values->pdata[2 * i + 1]);
        }
    }
    g_string_append_len(out, at, text + element->content - at);
}

void bt_xml_append_end_tag(GString *out, const char *text, const BtXmlElement *element, const BtXmlEdit *edit)
{
    if (element->end > element->end_tag) {
        const char *rest = append_name(out, text + element->end_tag, edit);
        g_string_append_len(out, rest, text + element->end - rest);
    }
}

void bt_xml_drop_indent(GString *out)
{
    gsize length = out->len;
    while (length > 0 && strchr(" \t", out->str[length - 1])) {
        length--;
    }
    if (length > 0 && out->str[length - 1] == '\n') {
        g_string_truncate(out, length - 1 - (length > 1 && out->str[length - 2] == '\r'));
    }
}

void bt_xml_append_text(GString *out, const char *text)
{
    append_escaped(out, text, "<>&\r");
}

void bt_xml_append_attribute(GString *out, const char *name, const char *value)
{
    g_string_append_printf(out, " %s=\"", name);
    append_value(out, value);
    g_string_append_c(out, '"');
}

void bt_xml_keep_to_ascii(GString *out, gsize from)
{
    g_autofree char *rest = g_strdup(out->str + from);
    g_string_truncate(out, from);
    for (const char *at = rest; *at; at = g_utf8_next_char(at)) {
        if (g_utf8_get_char(at) < 128) {
            g_string_append_c(out, *at);
        } else {
            g_string_append_printf(out, "&#%u;", g_utf8_get_char(at));
        }
    }
}
