; Print a number in decimal.
;
;   minsk1 run print-decimal.asm    prints 1974
;   minsk1 debug print-decimal.asm  then try: watch digits, continue, continue, examine digits
;
; A word holds its number in binary, and the printer converts nothing: style 3 shows each
; four bits as one digit. Sent there as it is, 1974 would come out as 7B6. So the program
; takes the decimal digits off one by one, the lowest first, and gives each four bits.
; Put your own number, from 0 to 999999999., in the cell `number`.

start:  mov     number, rest
digit:  mod     ten, rest       ; the lowest digit: 4, then 7, 9 and 1
        shl.a   place           ; move it left to its own four bits...
        or.am   digits, digits  ; ...and join it to the digits found so far
        add.m   four, place
        mul.m   tenth, rest     ; drop that digit: 1974 becomes 197
        jzero   digit, $ + 1    ; to x while digits are left, then to y, the next order
        print   3000, digits    ; style 3: four bits a digit, leading zeros blank
        print   7400            ; strike the line
        halt

number: .word   1974.           ; the dot makes it decimal
ten:    .word   10.
; div gives only fractions below 1, so to divide by ten, multiply by a tenth. A word as a
; fraction counts in units of 1 / 2^36. It is rounded up, or a tenth of 10 would be cut to 0.
tenth:  .word   (1 << 36.) / 10. + 1
four:   .word   4
rest:   .word   0               ; what is left of the number
place:  .word   0               ; how far left the next digit goes, in bits
digits: .word   0
