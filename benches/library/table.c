#include <stdio.h>

int main(void) {
    int lines;
    if (scanf("%d", &lines) != 1) return 1;
    for (int i = 1; i <= lines; i++) {
        double price = i * 0.37;
        printf("%-8s%8d%12.2f%10.3f\n", "item", i, price, price / 7);
    }
    return 0;
}
