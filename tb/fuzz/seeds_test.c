// The fuzzer's seeds are read, and what it has found (find-*) is dealt with.

#include "fuzz/parsers.h"
#include "support/shell.h"

#include <stdlib.h>

TEST(seeds_are_accepted_and_finds_are_refused_with_a_reason) {
    struct strings paths = {0};
    strings_split(&suite_arena, &paths, SUCCEEDS("cd \"$ROOT/tb/fuzz/seeds\" && ls */*"), "\n");
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        const char *text = read_file(FORMAT("%s/tb/fuzz/seeds/%s", getenv("ROOT"), path));
        const bool accepted = parse_bytes(FORMAT("%.*s", (int)strcspn(path, "/"), path),
                                          (const uint8_t *)text, strlen(text));
        ASSERT_IS(FORMAT("%s %d", path, accepted), FORMAT("%s %d", path, !strstr(path, "/find-")));
    }
}
