/* Reads the numbers of tests/data/certificate.json. */
#pragma once

#include "support/files.h"

static inline double number_of(JsonObject *object, const char *name)
{
    return json_object_get_double_member(object, name);
}

static inline BtVec vec_of(JsonArray *pair)
{
    return bt_vec(json_array_get_double_element(pair, 0), json_array_get_double_element(pair, 1));
}

static inline BtVec vec_member(JsonObject *object, const char *name)
{
    return vec_of(json_object_get_array_member(object, name));
}
