#include "io/dxf/file.h"

#include "io/import/text.h"

#include <glib/gi18n-lib.h>

enum {
    COMMENT_CODE = 999,
    MOST_CODE = 1071,
};

/* Of the whole reading. */
static const double SPLITTING_SHARE = 0.4;

/* Ends the line at *at, and moves on to the next. */
static char *take_line(BtReader *reader, char **at)
{
    char *line = *at;
    char *end = line + strcspn(line, "\n");
    *at = *end ? end + 1 : end;
    *end = '\0';
    reader->line++;
    return bt_text_trim(line);
}

GArray *bt_dxf_split(BtReader *reader, char *text)
{
    g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(BtDxfPair));
    const double size = (double)strlen(text);
    BtDxfPair pair = {.code = -1};
    for (char *at = text; *at && !bt_dxf_is(&pair, "EOF");) {
        const char *line = take_line(reader, &at);
        gint64 code = 0;
        if (*line && !g_ascii_string_to_signed(line, 10, 0, MOST_CODE, &code, NULL)) {
            g_autofree char *quoted = bt_quote_for_message(line);
            bt_reader_refuse(reader, BT_IO_ERROR_SYNTAX, _("“%s” stands where a DXF file has a group code"), quoted);
        } else if (*line) {
            const char *value = take_line(reader, &at);
            pair = (BtDxfPair){(int)code, reader->line, value};
            g_array_append_vals(pairs, &pair, code != COMMENT_CODE);
        }
        if (!bt_reader_reaches(reader, SPLITTING_SHARE * (double)(at - text) / size)) {
            return NULL;
        }
    }
    g_array_append_val(pairs, ((BtDxfPair){0, reader->line, "EOF"}));
    return g_steal_pointer(&pairs);
}

bool bt_dxf_is(BtDxfRecord record, const char *type)
{
    return record->code == 0 && g_ascii_strcasecmp(record->value, type) == 0;
}

BtDxfRecord bt_dxf_next(BtDxfRecord record)
{
    if (!bt_dxf_is(record, "EOF")) {
        do {
            record++;
        } while (record->code != 0);
    }
    return record;
}

static const BtDxfPair *find(BtDxfRecord record, int code)
{
    for (const BtDxfPair *pair = record + 1; pair->code != 0; pair++) {
        if (pair->code == code) {
            return pair;
        }
    }
    return NULL;
}

const char *bt_dxf_text(BtDxfRecord record, int code, const char *absent)
{
    const BtDxfPair *pair = find(record, code);
    return pair ? pair->value : absent;
}

double bt_dxf_value(BtReader *reader, const BtDxfPair *pair)
{
    BtNumber number;
    if (bt_text_number(pair->value, &number)) {
        return number.value;
    }
    g_autofree char *what = g_strdup_printf(_("the value of group %d"), pair->code);
    reader->line = pair->line;
    bt_reader_refuse_number(reader, what, pair->value);
    return 0;
}

double bt_dxf_number(BtReader *reader, BtDxfRecord record, int code, double absent)
{
    const BtDxfPair *pair = find(record, code);
    return pair ? bt_dxf_value(reader, pair) : absent;
}

bool bt_dxf_has_flag(BtReader *reader, BtDxfRecord record, int code, int flag)
{
    return fmod(bt_dxf_number(reader, record, code, 0), 2 * flag) >= flag;
}

BtVec bt_dxf_place(BtReader *reader, BtDxfRecord record, int code)
{
    return bt_vec(bt_dxf_number(reader, record, code, 0), bt_dxf_number(reader, record, code + 10, 0));
}

char *bt_dxf_encoding(GBytes *contents)
{
    static const gsize HEADER_BYTES = 1 << 16;
    g_autofree char *page = bt_text_find(contents, HEADER_BYTES, "(?i)\\$DWGCODEPAGE\\s+3\\s+(ANSI_|DOS)\\K\\d+");
    return page ? g_strconcat("CP", page, NULL) : NULL;
}

/* What four hexadecimal digits say, or 0. */
static guint code_at(const char *text)
{
    g_autofree char *digits = g_strndup(text, 4);
    guint64 code = 0;
    return strlen(digits) == 4 && g_ascii_string_to_unsigned(digits, 16, 1, 0xffff, &code, NULL) ? (guint)code : 0;
}

char *bt_dxf_unescape(const char *text)
{
    static const char *const PAGES[] = {"CP932", "CP950", "CP949", "CP1361", "CP936"};
    GString *plain = g_string_new(NULL);
    while (*text) {
        const guint character = strncmp(text, "\\U+", 3) == 0 ? code_at(text + 3) : 0;
        const guint pair = strncmp(text, "\\M+", 3) == 0 && text[3] >= '1' && text[3] <= '5' ? code_at(text + 4) : 0;
        if (character) {
            g_string_append_unichar(plain, g_unichar_validate(character) ? character : 0xfffd);
            text += strlen("\\U+0000");
        } else if (pair) {
            g_autofree char *letter =
                g_convert((char[]){(char)(pair >> 8), (char)pair}, 2, "UTF-8", PAGES[text[3] - '1'], NULL, NULL, NULL);
            g_string_append(plain, letter ? letter : "\ufffd");
            text += strlen("\\M+10000");
        } else {
            g_string_append_c(plain, *text++);
        }
    }
    return g_string_free(plain, FALSE);
}
