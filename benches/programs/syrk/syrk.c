// The symmetric update C = alpha A A' + beta C, on the lower triangle. The workload is from PolyBench.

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
    int n, depth, rounds;
    if (scanf("%d %d %d", &n, &depth, &rounds) != 3) return 1;
    double **a = new_matrix(n, depth);
    double **c = new_matrix(n, n);
    for (int i = 0; i < n; i++) {
        for (int k = 0; k < depth; k++) a[i][k] = ((i + 1) * (k + 1) + 5) % 23 / 23.0;
        for (int j = 0; j < n; j++) c[i][j] = ((i + 1) + (j + 1)) % 9 / 9.0;
    }
    double alpha = 0.7;
    double beta = 0.95;
    for (int round = 1; round <= rounds; round++) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) c[i][j] *= beta;
            for (int k = 0; k < depth; k++) {
                for (int j = 0; j <= i; j++) c[i][j] += alpha * a[i][k] * a[j][k];
            }
        }
    }
    double total = 0.0;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j <= i; j++) total += c[i][j];
    }
    printf("%.4f\n", total);
    free_matrix(a, n);
    free_matrix(c, n);
    return 0;
}
