#include <stdio.h>

#include "chance.h"

int main(void) {
    long darts, hits = 0;
    if (scanf("%ld", &darts) != 1) return 1;
    seed(1);
    for (long dart = 1; dart <= darts; dart++) {
        double x = uniform();
        double y = uniform();
        if (x * x + y * y <= 1) hits++;
    }
    printf("%ld\n", hits);
    return 0;
}
