// What C# cannot say: the vector table, the first instructions after reset, and a few single instructions.
    .syntax unified
    .thumb

    .macro routine name
    .global \name
    .thumb_func
\name:
    .endm

    .macro vectors count, handler
    .rept \count
    .word \handler
    .endr
    .endm

// The chip starts from the flash's first sector, which only hands over to the image. It need not be written again for a new one.
    .section .boot, "ax"
    .word boot_stack
    vectors 3, boot             // reset, and the two exceptions that cannot be off
routine boot
    ldr r0, =image_start
    ldm r0, {r1, r2}
    mov sp, r1
    bx r2
    .ltorg

    .section .vectors, "a"
    .word stack_top
    .word reset
    vectors 13, exception
    .word on_tick
    vectors 37, exception
    vectors 3, on_uart          // IRQ 37 to 39, USART1 to 3
    vectors 42, exception

    .text
routine reset
    ldr r0, =stack_bottom
    ldr r1, =stack_top
    ldr r2, =stack_paint
    bl fill
    ldr r0, =bss_start
    ldr r1, =bss_end
    movs r2, #0
    bl fill
    mov r11, r2                 // ends the chain of frames
    b board_main

routine fill
    cmp r0, r1
    it hs
    bxhs lr
    str r2, [r0], #4
    b fill

// A fault is reported on a stack that overwrites the heap, since the real one may be what failed.
routine exception
    mov r0, sp
    mov r1, r11
    ldr sp, =fault_stack
    b report_exception

routine raise
    cpsid i
    mov r1, lr
    mov r2, r11
    ldr sp, =fault_stack
    b report_fault

routine layout
    adr r1, 1f
    ldr r0, [r1, r0, lsl #2]
    bx lr
    .balign 4
1:  .word stack_bottom, stack_top, stack_paint, retained, heap_start, heap_end
ccm_address:                    // `emulate` changes this word for a QEMU that has the CCM elsewhere
    .word ccm_start, ccm_bytes
    .word flash_start, image_start, image_end, routines_end, state_start, si468x_patch, tef668x_patches

routine mask_interrupts
    cpsid i
    bx lr

routine unmask_interrupts
    cpsie i
    bx lr

routine wait_for_interrupt
    wfi
    bx lr

routine synchronise
    dsb
    isb
    bx lr

// CCR.DIV_0_TRP makes a zero divisor a fault.
routine divide
    sdiv r0, r0, r1
    bx lr

routine divide_unsigned
    udiv r0, r0, r1
    bx lr

routine read_word
    ldr r0, [r0]
    bx lr

routine read_byte
    ldrb r0, [r0]
    bx lr

// Without a garbage collector the write barrier is a plain store.
routine write_word
routine RhpAssignRef
routine RhpCheckedAssignRef
    str r1, [r0]
    bx lr

routine write_byte
    strb r1, [r0]
    bx lr

routine RhpNewFastAlign8
    b RhpNewFast

routine RhpNewPtrArrayFast
routine RhpNewArrayFastAlign8
    b RhpNewArrayFast

routines_end:
