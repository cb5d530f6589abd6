#include <stdio.h>

int main(void) {
    int columns, rows, total = 0, coprime = 0;
    if (scanf("%d %d", &columns, &rows) != 2) return 1;
    for (int row = 1; row <= rows; row++) {
        for (int column = 1; column <= columns; column++) {
            int a = row, b = column;
            while (b != 0) {
                int rest = a % b;
                a = b;
                b = rest;
            }
            total = (total + a) % 1000000007;
            if (a == 1) coprime++;
        }
    }
    printf("sum %d, coprime pairs %d\n", total, coprime);
    return 0;
}
