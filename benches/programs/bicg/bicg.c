// The two matrix-vector products of a biconjugate gradient step. The workload is from PolyBench.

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
    int rows, columns, rounds;
    if (scanf("%d %d %d", &rows, &columns, &rounds) != 3) return 1;
    double **a = new_matrix(rows, columns);
    double *p = calloc(columns, sizeof(double));
    double *s = calloc(columns, sizeof(double));
    double *q = calloc(rows, sizeof(double));
    double *r = calloc(rows, sizeof(double));
    for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
            a[i][j] = ((i + 1) * (j + 1) + 2 * (i + 1)) % 37 / 37.0;
        }
    }
    double across = 0.0;
    double down = 0.0;
    for (int round = 1; round <= rounds; round++) {
        for (int j = 0; j < columns; j++) {
            p[j] = ((j + 1) + round) % 11 / 11.0;
            s[j] = 0.0;
        }
        for (int i = 0; i < rows; i++) {
            r[i] = ((i + 1) + round) % 7 / 7.0;
            q[i] = 0.0;
        }
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                s[j] += r[i] * a[i][j];
                q[i] += a[i][j] * p[j];
            }
        }
        for (int i = 0; i < rows; i++) across += q[i];
        for (int j = 0; j < columns; j++) down += s[j];
    }
    printf("%.4f %.4f\n", across, down);
    free_matrix(a, rows);
    free(p);
    free(s);
    free(q);
    free(r);
    return 0;
}
