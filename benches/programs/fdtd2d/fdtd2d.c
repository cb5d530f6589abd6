// Electromagnetic waves in a plane, by finite differences in time. The workload is from PolyBench.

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
    int rows, columns, steps;
    if (scanf("%d %d %d", &rows, &columns, &steps) != 3) return 1;
    double **ex = new_matrix(rows, columns);
    double **ey = new_matrix(rows, columns);
    double **hz = new_matrix(rows, columns);
    for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
            hz[i][j] = ((i + 1) * (j + 1) + (j + 1)) % 13 / 13.0;
        }
    }
    for (int step = 1; step <= steps; step++) {
        for (int j = 0; j < columns; j++) ey[0][j] = step % 20 / 20.0 - 0.475;
        for (int i = 1; i < rows; i++) {
            for (int j = 0; j < columns; j++) ey[i][j] -= 0.5 * (hz[i][j] - hz[i - 1][j]);
        }
        for (int i = 0; i < rows; i++) {
            for (int j = 1; j < columns; j++) ex[i][j] -= 0.5 * (hz[i][j] - hz[i][j - 1]);
        }
        for (int i = 0; i < rows - 1; i++) {
            for (int j = 0; j < columns - 1; j++) {
                hz[i][j] -= 0.7 * (ex[i][j + 1] - ex[i][j] + ey[i + 1][j] - ey[i][j]);
            }
        }
    }
    double electric = 0.0;
    double magnetic = 0.0;
    for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
            electric += ex[i][j] * ex[i][j] + ey[i][j] * ey[i][j];
            magnetic += hz[i][j] * hz[i][j];
        }
    }
    printf("%.6f %.6f\n", electric, magnetic);
    free_matrix(ex, rows);
    free_matrix(ey, rows);
    free_matrix(hz, rows);
    return 0;
}
