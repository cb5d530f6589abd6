// Estimates pi from random points, drawn by a lagged Fibonacci generator. The workload is from SciMark.

#include <stdio.h>

int history[17];
int older = 0;
int newer = 12;

void start_random(int seed) {
    for (int i = 0; i < 17; i++) {
        seed = (seed * 1021 + 77) % 1000003;
        history[i] = seed * 997;
    }
}

double next_random(void) {
    int value = history[older] - history[newer];
    if (value < 0) value += 1000000000;
    history[older] = value;
    older = (older + 1) % 17;
    newer = (newer + 1) % 17;
    return value / 1000000000.0;
}

int main(void) {
    int samples;
    if (scanf("%d", &samples) != 1) return 1;
    start_random(113);
    int inside = 0;
    for (int sample = 1; sample <= samples; sample++) {
        double x = next_random();
        double y = next_random();
        if (x * x + y * y <= 1.0) inside++;
    }
    double estimate = 4.0 * inside / samples;
    printf("%d %.6f\n", inside, estimate);
    return 0;
}
