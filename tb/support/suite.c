// Usage: tests [PART-OF-A-NAME...], from the project's root. BUILD names the build folder,
// and JOBS how many tests run at once.

#include "support/suite.h"

#include "support/bus.h"

#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TESTS_MAX = 2048 };

struct arena suite_arena;
const char *suite_context;

static struct entry {
    char name[160];
    void (*body)(void);
} entries[TESTS_MAX];
static size_t entry_count;
static bool skipped;
static char folder[PATH_MAX];

void suite_add(const char *file, const char *name, void (*body)(void)) {
    if (entry_count == TESTS_MAX)
        abort();
    snprintf(entries[entry_count].name, sizeof entries->name, "%s: %s", file, name);
    entries[entry_count++].body = body;
}

void suite_skip(void) {
    skipped = true;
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
    for (const char *slash = path; (slash = strchr(slash + 1, '/'));)
        mkdir(FORMAT("%.*s", (int)(slash - path), path), 0777);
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

// Shared by the processes that run the tests.
struct progress {
    atomic_size_t next, passed, skipped;
};

// A test's output is held back until it has ended, so that those of two do not mix.
static void run_and_count(struct entry *entry, struct progress *progress) {
    const struct CMUnitTest test = {entry->name, run_entry, enter_folder, leave_folder, entry};
    const int out = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    const int log = memfd_create("log", MFD_CLOEXEC);
    dup2(log, STDOUT_FILENO);
    dup2(log, STDERR_FILENO);
    skipped = false;
    const bool failed = _cmocka_run_group_tests("lcdsim", &test, 1, NULL, NULL);
    fflush(NULL);
    dup2(out, STDOUT_FILENO);
    dup2(out, STDERR_FILENO);
    char block[4096];
    lseek(log, 0, SEEK_SET);
    for (ssize_t size = 0; failed && (size = read(log, block, sizeof block)) > 0;)
        dprintf(out, "%.*s", (int)size, block);
    if (!failed)
        atomic_fetch_add(skipped ? &progress->skipped : &progress->passed, 1);
    dprintf(out, "%s %s\n", failed ? "FAILED " : skipped ? "skipped" : "ok     ", entry->name);
    close(log);
    close(out);
}

// A word picks the tests that have it in their name; after a minus, it leaves them out.
static bool is_chosen(const char *name, char *const *words) {
    bool any_picks = false;
    bool is_picked = false;
    for (; *words; words++) {
        const bool leaves_out = **words == '-';
        const bool fits = strstr(name, *words + leaves_out) != NULL;
        if (leaves_out && fits)
            return false;
        any_picks |= !leaves_out;
        is_picked |= fits;
    }
    return is_picked || !any_picks;
}

int main(int count, char **words) {
    (void)count;
    static struct entry *chosen[TESTS_MAX];
    size_t chosen_count = 0;
    for (struct entry *entry = entries; entry < entries + entry_count; entry++)
        if (is_chosen(entry->name, words + 1))
            chosen[chosen_count++] = entry;
    set_environment();
    struct progress *progress =
        mmap(NULL, sizeof *progress, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    const char *stated_jobs = getenv("JOBS");
    const long jobs = stated_jobs ? strtol(stated_jobs, NULL, 10) : 1;
    for (long job = 0; job < jobs; job++) {
        if (fork() != 0)
            continue;
        for (size_t next = 0; (next = atomic_fetch_add(&progress->next, 1)) < chosen_count;)
            run_and_count(chosen[next], progress);
        return 0;
    }
    // A process may fail after its last test, as with a leak.
    size_t broken = 0;
    for (int status = 0; wait(&status) > 0;)
        broken += status != 0;
    const size_t not_passed = chosen_count - progress->passed - progress->skipped;
    const size_t failed = not_passed ? not_passed : broken;
    printf("%zu passed, %zu failed", (size_t)progress->passed, failed);
    printf(progress->skipped ? ", %zu skipped\n" : "\n", (size_t)progress->skipped);
    return failed || !chosen_count;
}
