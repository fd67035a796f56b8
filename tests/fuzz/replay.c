/* Gives each parser its seeds: whole, cut short, and with a byte changed. */
#include "fuzz/parsers.h"
#include "support/curves.h"

static const int VARIANTS = 12; /* of each kind, for each seed */

/* The copy is exactly as long as the input, so that AddressSanitizer sees a read past its end. */
static void take_copy(const Parser *parser, const char *data, gsize size)
{
    g_autoptr(GBytes) input = g_bytes_new(data, size);
    parser->take(input);
}

static void replay(const Parser *parser, const char *path)
{
    g_test_message("%s", path);
    g_autofree char *data = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(path, &data, &size, NULL));
    take_copy(parser, data, size);
    g_autoptr(GRand) random = g_rand_new_with_seed(size);
    for (int i = 0; i < VARIANTS && size > 0; i++) {
        const int at = g_rand_int_range(random, 0, (int)size);
        const char old = data[at];
        take_copy(parser, data, at);
        data[at] = data[g_rand_int_range(random, 0, (int)size)];
        take_copy(parser, data, size);
        data[at] = old;
    }
}

static void test_seeds(gconstpointer data)
{
    const Parser *parser = data;
    g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "fuzz", "seeds", parser->name, NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    g_assert_nonnull(listing);
    take_copy(parser, "", 0);
    for (const char *name = NULL; (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        replay(parser, path);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    for (const Parser *parser = parsers; parser->name; parser++) {
        g_autofree char *path = g_strconcat("/replay/", parser->name, NULL);
        g_test_add_data_func(path, parser, test_seeds);
    }
    return g_test_run();
}
