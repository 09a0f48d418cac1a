; A loop with an index cell: add up a table of five numbers.
;
;   minsk1 run index-loop.asm       prints +000000000144: a hundred, in octal
;   minsk1 debug index-loop.asm     then try: watch total, continue, examine i index
;
; Cells 1 to 17 can index an order. Such a cell holds three fields: a count for the loop
; order, a number to add to the order's x, and a number to add to its y.

        .org    1
i:      .word   0

        .org    50
start:  mov     first, i
again:  add.m   table, total [i] ; x is table + the x field of i; y stays total
        loop    again, stride [i] ; while the count lasts: lower it, add stride to i, go again
        print   1000, total
        print   7400
        halt

first:  .word   4 << 24.        ; count 4: the body runs once, and then four times more
stride: .word   1 << 12.        ; x grows by one each turn, y not at all
total:  .word   0
table:  .word   10., 15., 20., 25., 30.
