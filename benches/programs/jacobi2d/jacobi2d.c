// Jacobi's five-point smoothing of a square whose edges stay at zero. The workload is from PolyBench.

#include <stdio.h>
#include <stdlib.h>

double **new_matrix(int rows, int columns) {
    double **m = malloc(rows * sizeof(double *));
    for (int i = 0; i < rows; i++) m[i] = calloc(columns, sizeof(double));
    return m;
}

void free_matrix(double **m, int rows) {
    for (int i = 0; i < rows; i++) free(m[i]);
    free(m);
}

void smooth(double **fresh, double **old, int n) {
    for (int i = 1; i < n - 1; i++) {
        for (int j = 1; j < n - 1; j++) {
            fresh[i][j] = 0.2 * (old[i][j] + old[i][j - 1] + old[i][j + 1] + old[i - 1][j] + old[i + 1][j]);
        }
    }
}

int main(void) {
    int n, steps;
    if (scanf("%d %d", &n, &steps) != 2) return 1;
    double **a = new_matrix(n, n);
    double **b = new_matrix(n, n);
    for (int i = 1; i < n - 1; i++) {
        for (int j = 1; j < n - 1; j++) a[i][j] = ((i + 1) * (j + 1) + (i + 1)) % 43 / 4.3;
    }
    for (int step = 1; step <= steps; step++) {
        smooth(b, a, n);
        smooth(a, b, n);
    }
    double total = 0.0;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) total += a[i][j];
    }
    printf("%.6f\n", total);
    free_matrix(a, n);
    free_matrix(b, n);
    return 0;
}
