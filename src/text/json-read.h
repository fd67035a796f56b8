/* JSON in, through json-glib, behind the guards that its version 1.6 needs. */
#pragma once

#include "text/error.h"

#include <json-glib/json-glib.h>

/* Parses one JSON value in UTF-8, or in UTF-16 with a byte order mark. An error names the line and the column. */
JsonNode *bt_json_parse(GBytes *bytes, GError **error);

/* The value as one line of JSON, with the shortest text for each number. */
char *bt_json_text(JsonNode *node);
