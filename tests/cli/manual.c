/* docs/reference/command-line.md names all that batten-cli has. */
#include "support/files.h"
#include "support/laws.h"

static char *manual;

/* The first group of each match. */
static GPtrArray *find_all(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    GPtrArray *found = g_ptr_array_new_with_free_func(g_free);
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_ptr_array_add(found, g_match_info_fetch(match, 1));
    }
    g_assert_cmpuint(found->len, >, 0);
    return found;
}

static void assert_all_named(const char *pattern, const char *text)
{
    g_autoptr(GPtrArray) names = find_all(pattern, text);
    for (guint i = 0; i < names->len; i++) {
        g_autofree char *as_code = g_strdup_printf("`\\Q%s\\E[` ]", (const char *)names->pdata[i]);
        if (!g_regex_match_simple(as_code, manual, 0, 0)) {
            g_test_fail_printf("docs/reference/command-line.md lacks `%s`", (const char *)names->pdata[i]);
        }
    }
}

static void test_commands_methods_formats_and_flags(void)
{
    g_auto(CliRun) overview = run_cli("--help", NULL);
    assert_all_named("^  (\\S+)", overview.out);
    g_autoptr(GPtrArray) lists = find_all("^Commands:\\n((?:  .*\\n)+)", overview.out);
    g_autoptr(GPtrArray) commands = find_all("^  (\\S+)", lists->pdata[0]);
    for (guint i = 0; i < commands->len; i++) {
        g_auto(CliRun) help = run_cli(commands->pdata[i], "--help", NULL);
        assert_all_named("^  (?:-\\w, )?(--[a-z0-9-]+)", help.out);
    }
}

static void test_the_keys_of_reports(void)
{
    g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "..", "ui", "examples", NULL);
    g_autoptr(GDir) examples = g_dir_open(folder, 0, NULL);
    for (const char *name = g_dir_read_name(examples); name; name = g_dir_read_name(examples)) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_auto(CliRun) report = run_cli("solve", path, NULL);
        g_autoptr(GRegex) values =
            g_regex_new("(\"values\":) {.*?}", G_REGEX_DOTALL, 0, NULL); /* the designer's names */
        g_autofree char *keys = g_regex_replace(values, report.out, -1, 0, "\\1", 0, NULL);
        assert_all_named("\"(\\w+)\":", keys);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "docs", "reference", "command-line.md", NULL);
    g_autofree char *text = file_text(path);
    manual = text;
    g_test_add_func("/commands-methods-formats-and-flags", test_commands_methods_formats_and_flags);
    g_test_add_func("/the-keys-of-reports", test_the_keys_of_reports);
    return g_test_run();
}
