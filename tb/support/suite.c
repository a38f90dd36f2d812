// Usage: tests [PART-OF-A-NAME...], from the project's root. BUILD names the build folder.

#include "support/suite.h"

#include "support/bus.h"

#include <ftw.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

enum { TESTS_MAX = 512 };

struct arena suite_arena;
const char *suite_context;

static struct entry {
    char name[160];
    void (*body)(void);
} entries[TESTS_MAX];
static size_t entry_count;
static int skipped;
static char folder[PATH_MAX];

void suite_add(const char *file, const char *name, void (*body)(void)) {
    if (entry_count == TESTS_MAX)
        abort();
    snprintf(entries[entry_count].name, sizeof entries->name, "%s: %s", file, name);
    entries[entry_count++].body = body;
}

void suite_skip(void) {
    skipped++;
    skip();
}

void suite_fail_text(const char *file, int line, const char *relation, const char *actual,
                     const char *expected) {
    fprintf(stderr, "%s\nexpected\n%s\n%s\n%s\n", suite_context ? suite_context : "",
            actual ? actual : "(null)", relation, expected);
    _fail(file, line);
    abort();
}

void write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "we");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

const char *read_file(const char *path) {
    FILE *file = fopen(path, "re");
    if (!file)
        return NULL;
    char *line = NULL;
    size_t room = 0;
    const char *text = getdelim(&line, &room, '\0', file) > 0 ? FORMAT("%s", line) : "";
    free(line);
    fclose(file);
    return text;
}

static int enter_folder(void **state) {
    (void)state;
    snprintf(folder, sizeof folder, "%s/lcdsim-test-XXXXXX",
             getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    return mkdtemp(folder) ? chdir(folder) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

static int leave_folder(void **state) {
    (void)state;
    bus_close();
    arena_free(&suite_arena);
    suite_context = NULL;
    return chdir("/") || nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

static void run_entry(void **state) {
    ((const struct entry *)*state)->body();
}

static void set_environment(void) {
    char path[PATH_MAX];
    setenv("ROOT", realpath(".", path), 1);
    if (realpath(getenv("BUILD") ? getenv("BUILD") : "build", path)) {
        setenv("BUILD", path, 1);
        setenv("PATH", FORMAT("%s/bin:%s", path, getenv("PATH")), 1);
    }
    setenv("RTL", realpath(getenv("RTL") ? getenv("RTL") : "rtl", path), 1);
    const char *const unwanted[] = {"GITHUB_ACTIONS", "NO_COLOR", "MAKEFLAGS", "MAKELEVEL",
                                    "MFLAGS"};
    FOR_EACH(name, unwanted)
    unsetenv(*name);
}

int main(int count, char **words) {
    static struct CMUnitTest chosen[TESTS_MAX];
    size_t chosen_count = 0;
    for (struct entry *entry = entries; entry < entries + entry_count; entry++) {
        bool wanted = count == 1;
        for (int i = 1; i < count; i++)
            wanted |= strstr(entry->name, words[i]) != NULL;
        if (wanted)
            chosen[chosen_count++] =
                (struct CMUnitTest){entry->name, run_entry, enter_folder, leave_folder, entry};
    }
    set_environment();
    const int failed = _cmocka_run_group_tests("lcdsim", chosen, chosen_count, NULL, NULL);
    printf("%d passed, %d failed", (int)chosen_count - failed - skipped, failed);
    printf(skipped ? ", %d skipped\n" : "\n", skipped);
    return failed || !chosen_count;
}
