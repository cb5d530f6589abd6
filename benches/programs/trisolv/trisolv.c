// Solves lower triangular systems by forward substitution. The workload is from PolyBench.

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

double *solve(double **lower, double *b, int n) {
    double *x = calloc(n, sizeof(double));
    for (int i = 0; i < n; i++) {
        x[i] = b[i];
        for (int j = 0; j < i; j++) x[i] -= lower[i][j] * x[j];
        x[i] /= lower[i][i];
    }
    return x;
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    double **lower = new_matrix(n, n);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < i; j++) lower[i][j] = ((i + 1) + 3 * (j + 1)) % 19 / 19.0 / n;
        lower[i][i] = 1.5 + (i + 1) % 4;
    }
    double *b = calloc(n, sizeof(double));
    double total = 0.0;
    for (int round = 1; round <= rounds; round++) {
        for (int i = 0; i < n; i++) b[i] = ((i + 1) + round) % 23 / 23.0;
        double *x = solve(lower, b, n);
        for (int i = 0; i < n; i++) total += x[i];
        free(x);
    }
    printf("%.6f\n", total);
    free_matrix(lower, n);
    free(b);
    return 0;
}
