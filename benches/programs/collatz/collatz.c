#include <stdio.h>

int main(void) {
    int limit, rounds;
    if (scanf("%d %d", &limit, &rounds) != 2) return 1;
    for (int round = 1; round <= rounds; round++) {
        int best = 1, longest = 0;
        for (int first = 1; first < limit; first++) {
            int n = first, steps = 0;
            while (n != 1) {
                if (n % 2 == 0) n = n / 2;
                else n = 3 * n + 1;
                steps++;
            }
            if (steps > longest) {
                longest = steps;
                best = first;
            }
        }
        printf("below %d: %d takes %d steps\n", limit, best, longest);
        limit--;
    }
    return 0;
}
