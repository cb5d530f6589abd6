// LU factorisation with partial pivoting. The workload is from SciMark.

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
        for (int j = 0; j < n; j++) {
            seed = (seed * 1021 + 77) % 1000003;
            a[i][j] = seed / 1000003.0 - 0.5;
        }
    }
    return a;
}

void factor(double **a, int *pivots, int n) {
    for (int k = 0; k < n; k++) {
        int best = k;
        for (int i = k + 1; i < n; i++) {
            if (fabs(a[i][k]) > fabs(a[best][k])) best = i;
        }
        pivots[k] = best;
        if (best != k) {
            double *row = a[k];
            a[k] = a[best];
            a[best] = row;
        }
        for (int i = k + 1; i < n; i++) {
            double scale = a[i][k] / a[k][k];
            a[i][k] = scale;
            for (int j = k + 1; j < n; j++) a[i][j] -= scale * a[k][j];
        }
    }
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    int *pivots = calloc(n, sizeof(int));
    int swaps = 0;
    double diagonal = 0.0;
    for (int round = 1; round <= rounds; round++) {
        double **a = filled(n, round);
        factor(a, pivots, n);
        for (int i = 0; i < n; i++) {
            diagonal += fabs(a[i][i]);
            if (pivots[i] != i) swaps++;
        }
        free_matrix(a, n);
    }
    printf("%d %.6f\n", swaps, diagonal);
    free(pivots);
    return 0;
}
