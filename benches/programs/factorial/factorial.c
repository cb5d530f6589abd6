#include <gmp.h>
#include <stdio.h>

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    mpz_t product;
    mpz_init_set_ui(product, 1);
    for (int i = 2; i <= n; i++) mpz_mul_ui(product, product, i);
    gmp_printf("%d! = %Zd\n", n, product);
    mpz_clear(product);
    return 0;
}
