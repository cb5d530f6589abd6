// Adds the products of a matrix and of its transpose to two vectors. The workload is from PolyBench.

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

void mvt(double *x, double *y, double **a, double *p, double *q, int n) {
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) x[i] += a[i][j] * p[j];
    }
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) y[i] += a[j][i] * q[j];
    }
}

double sum(double *v, int n) {
    double total = 0.0;
    for (int i = 0; i < n; i++) total += v[i];
    return total;
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    double **a = new_matrix(n, n);
    double *x = calloc(n, sizeof(double));
    double *y = calloc(n, sizeof(double));
    double *p = calloc(n, sizeof(double));
    double *q = calloc(n, sizeof(double));
    for (int i = 0; i < n; i++) {
        x[i] = (i + 1) % 5 / 5.0;
        y[i] = (i + 1) % 9 / 9.0;
        p[i] = (i + 1) % 13 / 13.0;
        q[i] = (i + 1) % 7 / 7.0;
        for (int j = 0; j < n; j++) a[i][j] = ((i + 1) * (j + 1) + 4 * (j + 1)) % 41 / 41.0;
    }
    for (int round = 1; round <= rounds; round++) mvt(x, y, a, p, q, n);
    double first = sum(x, n);
    double second = sum(y, n);
    printf("%.4f %.4f\n", first, second);
    free_matrix(a, n);
    free(x);
    free(y);
    free(p);
    free(q);
    return 0;
}
