#include "io/pdf/paper.h"

#include "io/file.h"
#include "model/quantity.h"

#include <glib/gi18n-lib.h>

const BtNamedPaper bt_papers[] = {
    {"a4", N_("A4"), {210, 297}},
    {"a3", N_("A3"), {297, 420}},
    {"letter", N_("US Letter"), {215.9, 279.4}},
    {"one", N_("One sheet, for a plotter"), {0, 0}},
    {NULL, NULL, {0, 0}},
};

static bool parse_side(const char *text, double *side)
{
    return bt_parse_length(text, BT_UNIT_MM, side, NULL) && *side >= BT_LEAST_PAPER_MM && *side <= BT_MOST_PAPER_MM;
}

bool bt_paper_parse(const char *text, BtPaper *paper, GError **error)
{
    for (const BtNamedPaper *named = bt_papers; named->name; named++) {
        if (g_ascii_strcasecmp(text, named->name) == 0) {
            *paper = named->paper;
            return true;
        }
    }
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) sides = g_regex_split_simple("[xX×]", valid, 0, 0);
    BtPaper size;
    if (g_strv_length(sides) == 2 && parse_side(sides[0], &size.width) && parse_side(sides[1], &size.height)) {
        *paper = size;
        return true;
    }
    g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_VALUE,
                _("the paper should be a4, a3, letter, one, or a size such as 600x900, with sides of %d to %d mm"),
                BT_LEAST_PAPER_MM, BT_MOST_PAPER_MM);
    return false;
}
