// Fast Fourier transforms of a signal, there and back. The workload is from SciMark.

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define PI 3.141592653589793

void transform(double *re, double *im, int n, double sign) {
    int j = 0;
    for (int i = 0; i < n - 1; i++) {
        if (i < j) {
            double real = re[i];
            re[i] = re[j];
            re[j] = real;
            double imaginary = im[i];
            im[i] = im[j];
            im[j] = imaginary;
        }
        int bit = n / 2;
        while (bit <= j) {
            j -= bit;
            bit = bit / 2;
        }
        j += bit;
    }
    int half = 1;
    while (half < n) {
        double c = cos(PI / half);
        double s = sign * sin(PI / half);
        double wr = 1.0;
        double wi = 0.0;
        for (int k = 0; k < half; k++) {
            for (int a = k; a < n; a += 2 * half) {
                int b = a + half;
                double tr = wr * re[b] - wi * im[b];
                double ti = wr * im[b] + wi * re[b];
                re[b] = re[a] - tr;
                im[b] = im[a] - ti;
                re[a] += tr;
                im[a] += ti;
            }
            double turned = wr * c - wi * s;
            wi = wr * s + wi * c;
            wr = turned;
        }
        half *= 2;
    }
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    double *re = calloc(n, sizeof(double));
    double *im = calloc(n, sizeof(double));
    for (int i = 0; i < n; i++) {
        re[i] = (i + 1) * 37 % 101 / 101.0;
        im[i] = 0.0;
    }
    double power = 0.0;
    for (int round = 1; round <= rounds; round++) {
        transform(re, im, n, -1.0);
        int bin = round % n;
        power += (re[bin] * re[bin] + im[bin] * im[bin]) / n;
        transform(re, im, n, 1.0);
        for (int i = 0; i < n; i++) {
            re[i] /= n;
            im[i] /= n;
        }
    }
    double total = 0.0;
    for (int i = 0; i < n; i++) total += re[i] * ((i + 1) % 7);
    printf("%.3f %.3f\n", power, total);
    free(re);
    free(im);
    return 0;
}
