#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

int count_primes(int limit) {
    bool *crossed = calloc(limit + 1, sizeof(bool));
    for (int i = 2; i * i <= limit; i++) {
        if (!crossed[i]) {
            for (int j = i * i; j <= limit; j += i) crossed[j] = true;
        }
    }
    int count = 0;
    for (int i = 2; i <= limit; i++) {
        if (!crossed[i]) count++;
    }
    free(crossed);
    return count;
}

int main(void) {
    int limit, rounds;
    if (scanf("%d %d", &limit, &rounds) != 2) return 1;
    long long total = 0;
    for (int round = 0; round < rounds; round++) total += count_primes(limit + round % 100);
    printf("%lld primes counted\n", total);
    return 0;
}
