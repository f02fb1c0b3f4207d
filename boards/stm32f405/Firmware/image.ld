/* What the chip has. The budget is smaller, and `build` holds the image to it. */
MEMORY
{
  flash (rx) : ORIGIN = 0x08000000, LENGTH = 1024K
  ram (rw)   : ORIGIN = 0x20000000, LENGTH = 128K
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
  fault_stack = heap_start + 512;
  heap_end = ORIGIN(ram) + LENGTH(ram);
}
