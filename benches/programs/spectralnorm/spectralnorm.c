#include <math.h>
#include <stdio.h>

double entry(int i, int j) {
    return 1.0 / ((i + j) * (i + j + 1) / 2 + i + 1);
}

void times(const double *v, double *result, int n) {
    for (int i = 0; i < n; i++) {
        double sum = 0;
        for (int j = 0; j < n; j++) sum += entry(i, j) * v[j];
        result[i] = sum;
    }
}

void times_transposed(const double *v, double *result, int n) {
    for (int i = 0; i < n; i++) {
        double sum = 0;
        for (int j = 0; j < n; j++) sum += entry(j, i) * v[j];
        result[i] = sum;
    }
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    double u[n], between[n], v[n], norm = 0;
    for (int i = 0; i < n; i++) u[i] = 1.0;
    for (int round = 0; round < rounds; round++) {
        times(u, between, n);
        times_transposed(between, v, n);
        double squares = 0;
        for (int i = 0; i < n; i++) squares += v[i] * v[i];
        double size = sqrt(squares);
        for (int i = 0; i < n; i++) u[i] = v[i] / size;
        norm = sqrt(size);
    }
    printf("%lld billionths\n", (long long)(norm * 1000000000));
    return 0;
}
