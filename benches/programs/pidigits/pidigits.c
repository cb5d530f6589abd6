#include <gmp.h>
#include <stdio.h>

mpz_t scale, offset, divisor, numerator, quotient;

unsigned long digit_at(unsigned long x) {
    mpz_mul_ui(numerator, scale, x);
    mpz_add(numerator, numerator, offset);
    mpz_tdiv_q(quotient, numerator, divisor);
    return mpz_get_ui(quotient);
}

int main(void) {
    int wanted, term = 0, printed = 0;
    if (scanf("%d", &wanted) != 1) return 1;
    mpz_inits(offset, numerator, quotient, NULL);
    mpz_init_set_ui(scale, 1);
    mpz_init_set_ui(divisor, 1);
    while (printed < wanted) {
        term++;
        mpz_addmul_ui(offset, scale, 2);
        mpz_mul_ui(offset, offset, 2 * term + 1);
        mpz_mul_ui(divisor, divisor, 2 * term + 1);
        mpz_mul_ui(scale, scale, term);
        if (mpz_cmp(scale, offset) > 0) continue;
        unsigned long digit = digit_at(3);
        if (digit != digit_at(4)) continue;
        printf("%lu", digit);
        if (++printed % 50 == 0) printf("\n");
        mpz_submul_ui(offset, divisor, digit);
        mpz_mul_ui(offset, offset, 10);
        mpz_mul_ui(scale, scale, 10);
    }
    return 0;
}
