; A program that rewrites itself: fill a table with the Fibonacci numbers, and print the last.
;
;   minsk1 run self-modifying.asm    prints +000000000067: fifty-five, in octal
;   minsk1 debug self-modifying.asm  then try: watch sum, continue, list, who sum
;
; An order is a word like any other, so adding to it moves its addresses. That is how a
; program walks through a table without an index cell.

start:  mov     one, table
        mov     one, table + 1
sum:    add     table, table + 1 ; both addresses move on each turn...
store:  jump    $ + 1, table + 2 ; ...and so does the cell where the accumulator is stored
        add.m   both, sum
        sub.m   one, store      ; a jump is a minus word, so taking 1 away makes its y larger
        sub.m   one, turns
        jzero   sum, $ + 1
        print   1000, table + 9.
        print   7400
        halt

one:    .word   1
both:   .word   1 << 12. | 1    ; 1 in the x field and 1 in the y field
turns:  .word   8.
table:  .blank  10.
