#include <stdio.h>
#include <stdlib.h>

double **new_matrix(int n) {
    double **m = malloc(n * sizeof(double *));
    for (int i = 0; i < n; i++) m[i] = calloc(n, sizeof(double));
    return m;
}

void free_matrix(double **m, int n) {
    for (int i = 0; i < n; i++) free(m[i]);
    free(m);
}

double **filled(int n, int seed) {
    double **m = new_matrix(n);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) m[i][j] = (i * j + i + seed) % 19 / 7.0;
    }
    return m;
}

double **multiply(double **a, double **b, int n) {
    double **c = new_matrix(n);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            double sum = 0.0;
            for (int k = 0; k < n; k++) sum += a[i][k] * b[k][j];
            c[i][j] = sum;
        }
    }
    return c;
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    for (int round = 1; round <= rounds; round++) {
        double **a = filled(n, round), **b = filled(n, round + 5);
        double **product = multiply(a, b, n);
        double total = 0.0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) total += product[i][j];
        }
        printf("%d\n", (int)total);
        free_matrix(a, n);
        free_matrix(b, n);
        free_matrix(product, n);
    }
    return 0;
}
