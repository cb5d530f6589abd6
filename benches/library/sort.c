#include <stdio.h>
#include <stdlib.h>

#include "chance.h"

static int order(const void *one, const void *other) {
    double a = *(const double *)one, b = *(const double *)other;
    return (a > b) - (a < b);
}

int main(void) {
    size_t count;
    if (scanf("%zu", &count) != 1) return 1;
    seed(1);
    double *numbers = malloc(count * sizeof *numbers);
    if (!numbers) return 1;
    for (size_t i = 0; i < count; i++) numbers[i] = uniform();
    qsort(numbers, count, sizeof *numbers, order);
    for (size_t i = 0; i < count; i += count / 10) printf("%.9f\n", numbers[i]);
    free(numbers);
    return 0;
}
