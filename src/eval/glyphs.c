#include "eval/glyphs.h"

#include "analysis/words.h"

static void glyph_clear(gpointer glyph)
{
    g_array_unref(((BtGlyph *)glyph)->items);
}

/* Any round letter needs some bumps, so they weigh least. */
static int rank_of(const BtGlyph *glyph)
{
    return 8 * glyph->faults.kinks + 2 * glyph->faults.jumps + glyph->faults.bumps;
}

static int by_falling_rank(gconstpointer a, gconstpointer b)
{
    return rank_of(b) - rank_of(a);
}

GArray *bt_glyphs_of(const BtEvaluation *evaluation)
{
    GArray *glyphs = g_array_new(FALSE, FALSE, sizeof(BtGlyph));
    g_array_set_clear_func(glyphs, glyph_clear);
    g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
    for (int i = 0; i < evaluation->document->count; i++) {
        const BtGroup *group = bt_group_glyph(evaluation->document->items[i]->group);
        if (!group) {
            continue;
        }
        if (!g_hash_table_contains(numbers, group)) {
            g_hash_table_insert(numbers, (gpointer)group, GUINT_TO_POINTER(glyphs->len));
            g_array_append_val(glyphs, ((BtGlyph){group, g_array_new(FALSE, FALSE, sizeof(int)), {0}}));
        }
        BtGlyph *glyph = &g_array_index(glyphs, BtGlyph, GPOINTER_TO_UINT(g_hash_table_lookup(numbers, group)));
        const BtResult *result = evaluation->results[i];
        g_array_append_val(glyph->items, i);
        if (result && result->path) {
            glyph->faults = bt_faults_sum(glyph->faults,
                                          bt_faults_of(result->path, result->certificate, result->certificate->peak));
        }
    }
    g_array_sort(glyphs, by_falling_rank);
    return glyphs;
}

char *bt_describe_faults(BtFaults faults)
{
    g_autofree char *kinks = bt_describe_count(BT_FINDING_KINK, faults.kinks);
    g_autofree char *jumps = bt_describe_count(BT_FINDING_JUMP, faults.jumps);
    g_autofree char *bumps = bt_describe_count(BT_FINDING_EXTREMUM, faults.bumps);
    return g_strjoin(", ", kinks, jumps, bumps, NULL);
}
