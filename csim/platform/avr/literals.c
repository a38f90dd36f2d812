// avr-gcc copies string literals to RAM, so programs write to them and come to no harm (avr-libc's
// manual, "Data in Program Space").

#include "avr.h"

#include <link.h>

static int holds_constant(struct dl_phdr_info *object, size_t size, void *address) {
    (void)size;
    for (size_t i = 0; i < object->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
        if (segment->p_type == PT_LOAD && segment->p_flags == PF_R &&
            (uintptr_t)address - (object->dlpi_addr + segment->p_vaddr) < segment->p_memsz)
            return 1;
    }
    return -1; // the executable is always listed first, and the search ends with it
}

int lcdsim_platform_keeps_in_ram(void *constant) {
    return !lcdsim_get_conditions().fast_board && dl_iterate_phdr(holds_constant, constant) > 0;
}
