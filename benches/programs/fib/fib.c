#include <stdio.h>

int fib(int n) {
    if (n < 2) return n;
    return fib(n - 1) + fib(n - 2);
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    printf("fib(%d) = %d\n", n, fib(n));
    return 0;
}
