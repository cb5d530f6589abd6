#include <math.h>
#include <stdio.h>

double height(double x) {
    return sqrt(4.0 - x * x);
}

double simpson(double low, double high, int strips) {
    double width = (high - low) / strips;
    double total = height(low) + height(high);
    for (int i = 1; i < strips; i++) {
        double weight = i % 2 == 1 ? 4.0 : 2.0;
        total += weight * height(low + i * width);
    }
    return total * width / 3.0;
}

int main(void) {
    int pairs;
    if (scanf("%d", &pairs) != 1) return 1;
    printf("%.12f\n", simpson(0.0, 2.0, 2 * pairs));
    return 0;
}
