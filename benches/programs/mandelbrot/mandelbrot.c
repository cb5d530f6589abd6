#include <stdio.h>

#define LIMIT 200

int escape_time(double cx, double cy) {
    double x = 0.0, y = 0.0;
    for (int i = 0; i < LIMIT; i++) {
        if (x * x + y * y > 4.0) return i;
        double next_x = x * x - y * y + cx;
        y = 2.0 * x * y + cy;
        x = next_x;
    }
    return LIMIT;
}

int main(void) {
    int size, inside = 0;
    long long total = 0;
    if (scanf("%d", &size) != 1) return 1;
    for (int row = 0; row < size; row++) {
        for (int column = 0; column < size; column++) {
            int steps = escape_time(3.0 * column / size - 2.0, 3.0 * row / size - 1.5);
            total += steps;
            if (steps == LIMIT) inside++;
        }
    }
    printf("%d points inside, %lld steps\n", inside, total);
    return 0;
}
