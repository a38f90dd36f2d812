// Makes preprocessed source fit for the host: a compiler's dialect, fixed addresses, inline
// assembly and counted loops.
#pragma once

#include "base/problem.h"
#include "config/settings.h"
#include "rewrite/tokens.h"

struct rewriting {
    enum platform platform;
    bool cxx, is_ccs;
    bool chips_widths;      // an `int` and a `long` are as wide as on the chip
    bool sets_truths;       // a local `bool` with no first value starts true
    struct strings clashes; // names that the compiler has found declared in two ways
    struct arena *arena;    // for the next two
    struct strings *assumed;
    struct strings *addresses; // receives the symbols that stand for addresses; see dialect.c
};

bool rewrite(const struct rewriting *rewriting, struct tokens *tokens, FILE *out,
             struct problem *problem);

// Whether source that is not yet preprocessed may need any of that.
bool rewrite_is_wanted(struct tokens *tokens);

// Such a symbol is this, and then the address in hex.
#define ADDRESS_SYMBOL "lcdsim_at_"

// The passes.
bool dialect_rewrite(const struct rewriting *rewriting, struct tokens *tokens,
                     struct problem *problem);
bool widths_correct_typedefs(struct tokens *tokens);
void widths_narrow_ints(struct tokens *tokens);
void products_narrow(struct tokens *tokens);

// Of both the type and the numbers that end in `L`.
void widths_narrow_all_longs(struct tokens *tokens);
bool widths_has_long(const struct tokens *tokens);

// A `long` gets the chip's 32 bits where it lays out registers, and in a typedef such as u32.
bool widths_narrow_longs(struct tokens *tokens);

// Makes the declarations of a name alike, where no caller can tell. Returns whether they differed.
bool prototypes_conform(struct tokens *tokens, const char *name);

// Keil's C51 lets a prototype inside a function hold for the rest of the file.
void prototypes_hoist(struct tokens *tokens, const char *name);
void prototypes_supply_types(struct tokens *tokens);
bool settings_structs_zero(struct tokens *tokens);
bool truths_set_unset(struct tokens *tokens);
void returned_arrays_keep(const struct rewriting *rewriting, struct tokens *tokens);
void carry_follow_shifts(struct tokens *tokens);
bool early_code_run(struct tokens *tokens); // whether there is any in a section of an AVR's
void masks_announce(struct tokens *tokens);
void masks_end_reads(struct tokens *tokens);

// Whether the register that ends here gets a constant or has a field named, and so cannot be given
// back what has just been read of it.
bool masks_is_fresh_access(const struct token *last);

void mikroc_rewrite(struct tokens *tokens);
void assembly_rewrite(struct tokens *tokens, enum platform platform);
bool loops_rewrite(struct tokens *tokens, bool preprocessed, bool may_be_removed);

// Those below `end`. Moving a computed one takes C, where a function's body is easy to tell.
void addresses_move(struct tokens *tokens, unsigned long end, bool computed_too);

// Whether this is the star of a declaration such as `volatile char *port = 0x25`.
bool addresses_is_bare_pointer(const struct token *star);

// Makes the function with this body the handler of an interrupt. A vector in quotes is a PIC's
// list.
void rewrite_add_handler(struct arena *arena, struct token *body, const char *function,
                         const char *vector);

// A C expression for an asm statement's lines, which have no blanks; NULL unless they only wait.
const char *avr_wait_in_c(struct arena *arena, const struct strings *lines, struct token *opening);

// The end of an asm statement that begins here, or NULL. Unless it only has no-ops, *nops is 0.
struct token *assembly_end(struct token *token, unsigned *nops);
