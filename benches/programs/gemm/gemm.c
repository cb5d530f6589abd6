// The general matrix product C = alpha A B + beta C. The workload is from PolyBench.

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

double **filled(int n, int seed) {
    double **m = new_matrix(n, n);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            m[i][j] = ((i + 1) * (j + 1) + seed * (j + 1)) % 29 / 29.0;
        }
    }
    return m;
}

void gemm(double alpha, double **a, double **b, double beta, double **c, int n) {
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) c[i][j] *= beta;
        for (int k = 0; k < n; k++) {
            for (int j = 0; j < n; j++) c[i][j] += alpha * a[i][k] * b[k][j];
        }
    }
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    double **a = filled(n, 2);
    double **b = filled(n, 5);
    double **c = new_matrix(n, n);
    for (int round = 1; round <= rounds; round++) gemm(0.3, a, b, 0.9, c, n);
    double total = 0.0;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) total += c[i][j];
    }
    printf("%.4f\n", total);
    free_matrix(a, n);
    free_matrix(b, n);
    free_matrix(c, n);
    return 0;
}
