/* The budget is the size of these regions, so an image that outgrows it does not link or does not start. */
MEMORY
{
  flash (rx) : ORIGIN = 0x08000000, LENGTH = 128K
  ram (rw)   : ORIGIN = 0x20000000, LENGTH = 112K
}

ENTRY(reset)
stack_paint = 0x5AC3A53C;

SECTIONS
{
  .text : { KEEP(*(.vectors)) *(.text .text.*) } > flash
  .rodata : { *(.rodata .rodata.*) . = ALIGN(4); image_end = .; } > flash

  /* The stack comes first, so that it overflows into addresses that fault and not into data. */
  .stack (NOLOAD) : { stack_bottom = .; . += 2K; stack_top = .; } > ram
  .retained (NOLOAD) : { retained = .; . += 16; } > ram
  .bss (NOLOAD) : { bss_start = .; *(.bss .bss.*) . = ALIGN(8); bss_end = .; } > ram
  heap_start = bss_end;
  heap_end = ORIGIN(ram) + LENGTH(ram);
}
