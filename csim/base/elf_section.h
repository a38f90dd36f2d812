// The bytes of one section of an ELF file.
#pragma once

#include <libelf.h>

struct elf_section {
    const char *bytes;
    size_t size; // 0 if there is no such section
};

struct elf_section elf_section_named(Elf *elf, const char *name);

// The string at an offset, or "" if it does not end within the section.
const char *elf_section_string(struct elf_section section, size_t offset);
