// Gauss-Seidel nine-point smoothing of a square, in place. The workload is from PolyBench.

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

int main(void) {
    int n, steps;
    if (scanf("%d %d", &n, &steps) != 2) return 1;
    double **a = new_matrix(n, n);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) a[i][j] = ((i + 1) * (j + 1) + 2 * (j + 1)) % 47 / 4.7;
    }
    for (int step = 1; step <= steps; step++) {
        for (int i = 1; i < n - 1; i++) {
            for (int j = 1; j < n - 1; j++) {
                double above = a[i - 1][j - 1] + a[i - 1][j] + a[i - 1][j + 1];
                double level = a[i][j - 1] + a[i][j] + a[i][j + 1];
                double below = a[i + 1][j - 1] + a[i + 1][j] + a[i + 1][j + 1];
                a[i][j] = (above + level + below) / 9.0;
            }
        }
    }
    double total = 0.0;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) total += a[i][j];
    }
    printf("%.6f\n", total);
    free_matrix(a, n);
    return 0;
}
