// Cholesky factorisation of a positive definite matrix. The workload is from PolyBench.

#include <math.h>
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
    double **a = new_matrix(n, n);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) a[i][j] = ((i + 1) * (j + 1) + seed) % 17 / 17.0;
        a[i][i] += n;
    }
    return a;
}

double **cholesky(double **a, int n) {
    double **lower = new_matrix(n, n);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j <= i; j++) {
            double rest = a[i][j];
            for (int k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k];
            if (i == j) lower[i][j] = sqrt(rest);
            else lower[i][j] = rest / lower[j][j];
        }
    }
    return lower;
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    double total = 0.0;
    for (int round = 1; round <= rounds; round++) {
        double **a = filled(n, round);
        double **lower = cholesky(a, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) total += lower[i][j];
        }
        free_matrix(a, n);
        free_matrix(lower, n);
    }
    printf("%.6f\n", total);
    return 0;
}
