// The heat equation in a cube, by a seven-point stencil. The workload is from PolyBench.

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

double ***new_cube(int n) {
    double ***c = malloc(n * sizeof(double **));
    for (int i = 0; i < n; i++) c[i] = new_matrix(n, n);
    return c;
}

void free_cube(double ***c, int n) {
    for (int i = 0; i < n; i++) free_matrix(c[i], n);
    free(c);
}

void diffuse(double ***fresh, double ***old, int n) {
    for (int i = 1; i < n - 1; i++) {
        for (int j = 1; j < n - 1; j++) {
            for (int k = 1; k < n - 1; k++) {
                double here = old[i][j][k];
                double dx = old[i + 1][j][k] - 2.0 * here + old[i - 1][j][k];
                double dy = old[i][j + 1][k] - 2.0 * here + old[i][j - 1][k];
                double dz = old[i][j][k + 1] - 2.0 * here + old[i][j][k - 1];
                fresh[i][j][k] = here + 0.125 * (dx + dy + dz);
            }
        }
    }
}

int main(void) {
    int n, steps;
    if (scanf("%d %d", &n, &steps) != 2) return 1;
    double ***a = new_cube(n);
    double ***b = new_cube(n);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            for (int k = 0; k < n; k++) {
                a[i][j][k] = ((i + 1) * (j + 1) + 5 * (k + 1)) % 31 / 3.1;
                b[i][j][k] = a[i][j][k];
            }
        }
    }
    for (int step = 1; step <= steps; step++) {
        diffuse(b, a, n);
        diffuse(a, b, n);
    }
    double total = 0.0;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            for (int k = 0; k < n; k++) total += a[i][j][k];
        }
    }
    printf("%.6f\n", total);
    free_cube(a, n);
    free_cube(b, n);
    return 0;
}
