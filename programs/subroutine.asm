; A subroutine, called twice: print a number in decimal.
;
;   minsk1 run subroutine.asm       prints 1974, then 155 (which is 233 in octal)
;   minsk1 debug subroutine.asm     then try: next, next, reverse-next, step, examine return
;
; There is no stack. A call plants a jump back to its caller in a cell of the subroutine's
; choosing, and the subroutine leaves by running into that cell.

        .section "main program"
start:  mov     year, number
        call    show, return
        mov     cells, number
        call    show, return
        halt

; The printer's decimal styles take four bits a digit, so the digits must be split off first.
        .section "print number in decimal"
show:   mov     0, digits
        mov     0, place
digit:  mod     ten, number     ; the lowest digit
        shl.a   place           ; ".a": shift the accumulator, to the digit's place
        or.a    digits
        jump    $ + 1, digits   ; a jump also stores the accumulator, in y
        add.m   four, place
        mul.m   tenth, number   ; words are fractions, so this divides by ten
        jzero   digit, $ + 1    ; to x until nothing is left, then to y
        print   3000, digits    ; style 3: decimal, without leading zeros
        print   7400
return: halt                    ; each call overwrites this

        .section "data"
year:   .word   1974.
cells:  .word   233
ten:    .word   10.
tenth:  .word   (1 << 36.) / 10. + 1
four:   .word   4
number: .word   0
digits: .word   0
place:  .word   0
