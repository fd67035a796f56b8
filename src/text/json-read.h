/* JSON in, as a tree of json-glib's nodes. */
#pragma once

#include "numeric/vec.h"
#include "text/error.h"

#include <json-glib/json-glib.h>
#include <math.h>

/* Parses one JSON value in UTF-8, or in UTF-16 with a byte order mark. An error names the line and the column. */
JsonNode *bt_json_parse(GBytes *bytes, GError **error);

/* The same for a text in UTF-8. NULL for NULL, and for a text that is no JSON. */
JsonNode *bt_json_from_text(const char *text);

/* A tree takes some 25 times the memory of its text. So a file's long lists, root.outer[i].inner, stay folded: each is
 * empty until it is unfolded, which may yet find a fault in it. */
typedef struct {
    JsonNode *root; /* NULL after an error */

    /*< private >*/
    const char *outer, *inner;
    char *text;
    gsize size;
    GHashTable *folded; /* a node → where its text starts */
} BtJsonFile;

BtJsonFile bt_json_file_parse(GBytes *bytes, const char *outer, const char *inner, GError **error);
void bt_json_file_clear(BtJsonFile *file);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtJsonFile, bt_json_file_clear)

/* Each leaves any other node alone, and NULL. */
bool bt_json_file_unfold(const BtJsonFile *file, JsonNode *node, GError **error);
void bt_json_file_fold(const BtJsonFile *file, JsonNode *node);

/* The value as one line of JSON, with the shortest text for each number. */
char *bt_json_text(JsonNode *node);

/* The following give NULL, NAN or 0 for a node that is NULL or holds something else. */

static inline JsonNode *bt_json_member(JsonNode *node, const char *name)
{
    return node && JSON_NODE_HOLDS_OBJECT(node) ? json_object_get_member(json_node_get_object(node), name) : NULL;
}

static inline const char *bt_json_string_of(JsonNode *node)
{
    return node && json_node_get_value_type(node) == G_TYPE_STRING ? json_node_get_string(node) : NULL;
}

static inline double bt_json_number_of(JsonNode *node)
{
    const GType type = node ? json_node_get_value_type(node) : G_TYPE_INVALID;
    return type == G_TYPE_DOUBLE || type == G_TYPE_INT64 ? json_node_get_double(node) : NAN;
}

static inline int bt_json_length_of(JsonNode *node)
{
    return node && JSON_NODE_HOLDS_ARRAY(node) ? (int)json_array_get_length(json_node_get_array(node)) : 0;
}

/* Of an array that has it. */
static inline JsonNode *bt_json_element(JsonNode *node, int index)
{
    return json_array_get_element(json_node_get_array(node), index);
}

/* [x, y]. A part is NAN if it is no number, and both are if the node is no pair. */
static inline BtVec bt_json_pair_of(JsonNode *node)
{
    return bt_json_length_of(node) == 2
               ? bt_vec(bt_json_number_of(bt_json_element(node, 0)), bt_json_number_of(bt_json_element(node, 1)))
               : bt_vec(NAN, NAN);
}
