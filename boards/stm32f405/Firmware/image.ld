/*
 * The chip's whole map. Every region of the flash is made of whole sectors, so writing one never erases another.
 * Boards in the field have their saved state and the vendors' patches in sectors 5 to 9, so the image lies after them.
 */
MEMORY
{
  boot (rx)           : ORIGIN = 0x08000000, LENGTH = 16K   /* sector 0; 1 to 4 are unused */
  state (r)           : ORIGIN = 0x08020000, LENGTH = 256K  /* sectors 5 and 6 */
  si468x_patch (r)    : ORIGIN = 0x08060000, LENGTH = 128K  /* sector 7 */
  tef668x_patches (r) : ORIGIN = 0x08080000, LENGTH = 256K  /* sectors 8 and 9 */
  image (rx)          : ORIGIN = 0x080C0000, LENGTH = 256K  /* sectors 10 and 11 */
  ccm (rw)            : ORIGIN = 0x10000000, LENGTH = 64K
  sram (rw)           : ORIGIN = 0x20000000, LENGTH = 128K
}

ENTRY(reset)
flash_start = ORIGIN(boot);
state_start = ORIGIN(state);
si468x_patch = ORIGIN(si468x_patch);
tef668x_patches = ORIGIN(tef668x_patches);
image_start = ORIGIN(image);
image_limit = ORIGIN(image) + LENGTH(image);
ccm_start = ORIGIN(ccm);
ccm_bytes = LENGTH(ccm);
heap_end = ORIGIN(sram) + LENGTH(sram);
boot_stack = heap_end;
stack_paint = 0x5AC3A53C;

SECTIONS
{
  .boot : { KEEP(*(.boot)) } > boot
  .text : { KEEP(*(.vectors)) *(.text .text.*) } > image
  .rodata : { *(.rodata .rodata.*) . = ALIGN(4); image_end = .; } > image

  /* The stack comes first, so that it overflows into addresses that fault and not into data. The heap has the rest. */
  .stack (NOLOAD) : { stack_bottom = .; . += 4K; stack_top = .; } > sram
  .retained (NOLOAD) : { retained = .; . += 16; } > sram
  .bss (NOLOAD) : { bss_start = .; *(.bss .bss.*) . = ALIGN(8); bss_end = .; } > sram
  heap_start = bss_end;
  fault_stack = heap_start + 512;
}
