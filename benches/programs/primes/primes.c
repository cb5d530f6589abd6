#include <stdbool.h>
#include <stdio.h>

int main(void) {
    int limit, count = 0, largest = 0;
    if (scanf("%d", &limit) != 1) return 1;
    for (int n = 2; n <= limit; n++) {
        bool prime = true;
        for (int divisor = 2; prime && divisor * divisor <= n; divisor++) {
            if (n % divisor == 0) prime = false;
        }
        if (prime) {
            count++;
            largest = n;
        }
    }
    printf("%d primes, the largest is %d\n", count, largest);
    return 0;
}
