// Multiplies vectors by a sparse matrix kept in compressed rows. The workload is from SciMark.

#include <stdio.h>
#include <stdlib.h>

void multiply(double *y, double *values, int *columns, int *starts, double *x, int n) {
    for (int i = 0; i < n; i++) {
        double sum = 0.0;
        for (int k = starts[i]; k < starts[i + 1]; k++) sum += values[k] * x[columns[k]];
        y[i] = sum;
    }
}

int main(void) {
    int n, width, rounds;
    if (scanf("%d %d %d", &n, &width, &rounds) != 3) return 1;
    double *values = calloc(n * width, sizeof(double));
    int *columns = calloc(n * width, sizeof(int));
    int *starts = calloc(n + 1, sizeof(int));
    double *x = calloc(n, sizeof(double));
    double *y = calloc(n, sizeof(double));
    int cell = 0;
    for (int i = 0; i < n; i++) {
        starts[i] = cell;
        for (int k = 0; k < width; k++) {
            columns[cell] = (7 * (i + 1) + (k + 1) * (n / width)) % n;
            values[cell] = (1 + ((i + 1) + 3 * (k + 1)) % 11) / 13.0;
            cell++;
        }
        x[i] = (i + 1) % 17 / 17.0;
    }
    starts[n] = cell;
    double total = 0.0;
    for (int round = 1; round <= rounds; round++) {
        multiply(y, values, columns, starts, x, n);
        int place = round % n;
        total += y[place];
        x[place] += 0.125;
    }
    for (int i = 0; i < n; i++) total += y[i];
    printf("%.6f\n", total);
    free(values);
    free(columns);
    free(starts);
    free(x);
    free(y);
    return 0;
}
