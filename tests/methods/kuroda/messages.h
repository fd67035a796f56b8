/* Which places a result's messages name. */
#pragma once

#include "support/laws.h"

/* Asserts the places of all messages with that code, in order: "p3 s0" is point 3 and then span 0. */
static inline void assert_told(const BtResult *result, const char *code, const char *expected)
{
    g_autoptr(GString) places = g_string_new(NULL);
    for (guint i = 0; i < result->solution->messages->len; i++) {
        const BtMessage *message = &g_array_index(result->solution->messages, BtMessage, i);
        const BtWhere where = message->where;
        if (g_str_equal(message->code, code)) {
            g_string_append_printf(places, "%s%c%d", places->len ? " " : "", where.span >= 0 ? 's' : 'p',
                                   MAX(where.span, where.point));
        }
    }
    g_assert_cmpstr(places->str, ==, expected);
}
