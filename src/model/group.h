/* A group, a layer or a glyph. It is immutable, and exists only through the items that name it, so none is ever empty.
 */
#pragma once

#include "text/fields.h"
#include "text/json-write.h"

typedef struct BtGroup BtGroup;
struct BtGroup {
    char *name;     /* or NULL */
    BtGroup *outer; /* or NULL */
    bool is_layer;
    double advance; /* of a glyph, in its font's units; else NAN */
    BtKeys *kept;
};

/* Takes copies and references of its own. */
BtGroup *bt_group_new(BtGroup fields);

/* Each takes NULL too. */
BtGroup *bt_group_ref(const BtGroup *group);
void bt_group_unref(BtGroup *group);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtGroup, bt_group_unref)

int bt_group_depth(const BtGroup *group);

/* Whether `inner` is that group, or lies within it. All lie within NULL. */
bool bt_group_holds(const BtGroup *group, const BtGroup *inner);

/* The innermost layer, and the glyph, that a group is or lies in; or NULL. */
const BtGroup *bt_group_layer(const BtGroup *group);
const BtGroup *bt_group_glyph(const BtGroup *group);

/* The outermost that is neither, which a click selects as a whole; or NULL. */
const BtGroup *bt_group_outermost(const BtGroup *group);

/* Copies of groups, each made once. The table maps a group to its copy, and may be given some to begin with; that of
 * NULL is the new place of all others. Returns one that the table owns. */
typedef GHashTable BtGroupCopies;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtGroupCopies, g_hash_table_unref)
BtGroupCopies *bt_group_copies_new(void);
const BtGroup *bt_group_copy(BtGroupCopies *copies, const BtGroup *group);

/* The key "groups" of a file, as a list of them. NULL after an error. */
GPtrArray *bt_groups_read(BtFields *file);

/* Gives a group, after those that hold it, the next index in the table, and writes it. */
void bt_group_write(const BtGroup *group, GHashTable *indices, BtJson *json);
