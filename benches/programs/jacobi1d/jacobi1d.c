// Jacobi's three-point smoothing along a line. The workload is from PolyBench.

#include <stdio.h>
#include <stdlib.h>

int main(void) {
    int n, steps;
    if (scanf("%d %d", &n, &steps) != 2) return 1;
    double *a = calloc(n, sizeof(double));
    double *b = calloc(n, sizeof(double));
    for (int i = 0; i < n; i++) {
        a[i] = 1.0 + (i + 1) * (i + 1) % 97 / 97.0;
        b[i] = a[i];
    }
    for (int step = 1; step <= steps; step++) {
        for (int i = 1; i < n - 1; i++) b[i] = 0.333333 * (a[i - 1] + a[i] + a[i + 1]);
        for (int i = 1; i < n - 1; i++) a[i] = 0.333333 * (b[i - 1] + b[i] + b[i + 1]);
    }
    double total = 0.0;
    for (int i = 0; i < n; i++) total += a[i];
    printf("%.6f\n", total);
    free(a);
    free(b);
    return 0;
}
