// Multiplies a vector by a matrix and then by its transpose. The workload is from PolyBench.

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

double *atax(double **a, double *x, int rows, int columns) {
    double *y = calloc(columns, sizeof(double));
    for (int i = 0; i < rows; i++) {
        double dot = 0.0;
        for (int j = 0; j < columns; j++) dot += a[i][j] * x[j];
        for (int j = 0; j < columns; j++) y[j] += a[i][j] * dot;
    }
    return y;
}

int main(void) {
    int rows, columns, rounds;
    if (scanf("%d %d %d", &rows, &columns, &rounds) != 3) return 1;
    double **a = new_matrix(rows, columns);
    for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
            a[i][j] = ((i + 1) * (j + 1) + (j + 1)) % 31 / 310.0;
        }
    }
    double *x = calloc(columns, sizeof(double));
    double total = 0.0;
    for (int round = 1; round <= rounds; round++) {
        for (int j = 0; j < columns; j++) x[j] = ((j + 1) + round) % 13 / 13.0;
        double *y = atax(a, x, rows, columns);
        for (int j = 0; j < columns; j++) total += y[j];
        free(y);
    }
    printf("%.4f\n", total);
    free_matrix(a, rows);
    free(x);
    return 0;
}
