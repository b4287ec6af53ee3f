/* The BBC micro:bit, with more flash. The programs have no static RAM. */
MEMORY {
    flash (rx) : ORIGIN = 0, LENGTH = 1M
    ram (rw) : ORIGIN = 0x20000000, LENGTH = 16K
}
SECTIONS {
    .text : { KEEP(*(.vectors)) *(.text* .rodata*) } > flash
    .font : { *(.font) } > flash
    /DISCARD/ : { *(.ARM.exidx* .data* .bss*) }
}
stack_bottom = ORIGIN(ram);
stack_top = ORIGIN(ram) + LENGTH(ram);
