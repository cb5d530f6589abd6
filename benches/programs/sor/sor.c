// Successive over-relaxation on a square grid. The workload is from SciMark.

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

void relax(double **grid, int n, double omega) {
    double share = omega / 4.0;
    double keep = 1.0 - omega;
    for (int i = 1; i < n - 1; i++) {
        for (int j = 1; j < n - 1; j++) {
            double around = grid[i - 1][j] + grid[i + 1][j] + grid[i][j - 1] + grid[i][j + 1];
            grid[i][j] = share * around + keep * grid[i][j];
        }
    }
}

int main(void) {
    int n, sweeps;
    if (scanf("%d %d", &n, &sweeps) != 2) return 1;
    double **grid = new_matrix(n, n);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            grid[i][j] = ((i + 1) * (j + 1) + 3 * (i + 1)) % 23 / 23.0;
        }
    }
    for (int sweep = 1; sweep <= sweeps; sweep++) relax(grid, n, 1.25);
    double total = 0.0;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) total += grid[i][j];
    }
    printf("%.6f\n", total);
    free_matrix(grid, n);
    return 0;
}
