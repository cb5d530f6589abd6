#include <stdbool.h>
#include <stdio.h>

bool column_taken[20], rising_taken[40], falling_taken[40];

int place(int row, int n) {
    if (row == n) return 1;
    int ways = 0;
    for (int column = 0; column < n; column++) {
        int rising = row + column, falling = row - column + n;
        if (!column_taken[column] && !rising_taken[rising] && !falling_taken[falling]) {
            column_taken[column] = rising_taken[rising] = falling_taken[falling] = true;
            ways += place(row + 1, n);
            column_taken[column] = rising_taken[rising] = falling_taken[falling] = false;
        }
    }
    return ways;
}

int main(void) {
    int largest, rounds;
    if (scanf("%d %d", &largest, &rounds) != 2) return 1;
    for (int round = 1; round <= rounds; round++) {
        for (int n = 1; n <= largest; n++) printf("%d queens: %d\n", n, place(0, n));
    }
    return 0;
}
