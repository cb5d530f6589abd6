// A rank-two update of a matrix, then two products with vectors. The workload is from PolyBench.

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
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    double **a = new_matrix(n, n);
    double *u1 = calloc(n, sizeof(double));
    double *v1 = calloc(n, sizeof(double));
    double *u2 = calloc(n, sizeof(double));
    double *v2 = calloc(n, sizeof(double));
    double *w = calloc(n, sizeof(double));
    double *x = calloc(n, sizeof(double));
    double *y = calloc(n, sizeof(double));
    double *z = calloc(n, sizeof(double));
    for (int i = 0; i < n; i++) {
        u1[i] = (i + 1) % 7 / 70.0;
        v1[i] = (i + 1) % 11 / 110.0;
        u2[i] = (i + 1) % 13 / 130.0;
        v2[i] = (i + 1) % 5 / 50.0 - 0.08;
        y[i] = (i + 1) % 17 / 17.0;
        z[i] = (i + 1) % 3 / 3.0;
        for (int j = 0; j < n; j++) a[i][j] = ((i + 1) * (j + 1) + (i + 1)) % 19 / 19.0;
    }
    double alpha = 0.015;
    double beta = 0.012;
    double total = 0.0;
    for (int round = 1; round <= rounds; round++) {
        for (int i = 0; i < n; i++) {
            x[i] = 0.0;
            w[i] = 0.0;
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) a[i][j] += u1[i] * v1[j] + u2[i] * v2[j];
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) x[i] += beta * a[j][i] * y[j];
        }
        for (int i = 0; i < n; i++) x[i] += z[i];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) w[i] += alpha * a[i][j] * x[j];
        }
        for (int i = 0; i < n; i++) total += w[i];
    }
    printf("%.4f\n", total);
    free_matrix(a, n);
    free(u1);
    free(v1);
    free(u2);
    free(v2);
    free(w);
    free(x);
    free(y);
    free(z);
    return 0;
}
