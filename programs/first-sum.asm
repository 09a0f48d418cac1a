; A first program: add two numbers and print the sum.
;
;   minsk1 run first-sum.asm        prints +000000000014: twelve, in octal
;   minsk1 debug first-sum.asm      then try: step, registers, examine total, back
;
; An order names two cells, x and y. The machine starts at cell 0050.

start:  mov     a, total        ; copy a to total
        add.m   b, total        ; add b; ".m" stores the result in y as well as the accumulator
        print   1000, total     ; style 1 (octal), at place 0 of the printer's line
        print   7400            ; strike the line, clear it, feed the paper
        halt

a:      .word   5
b:      .word   7
total:  .word   0
