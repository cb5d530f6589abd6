#include <stdio.h>

int tak(int x, int y, int z) {
    if (y >= x) return z;
    return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

int main(void) {
    int largest;
    if (scanf("%d", &largest) != 1) return 1;
    for (int n = 1; n <= largest; n++) printf("%d %d\n", n, tak(3 * n, 2 * n, n));
    return 0;
}
