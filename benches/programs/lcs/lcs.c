#include <stdio.h>
#include <stdlib.h>

long long seed = 42;

int *random_strand(int length) {
    int *strand = malloc(length * sizeof(int));
    for (int i = 0; i < length; i++) {
        seed = seed * 16807 % 2147483647;
        strand[i] = seed % 4;
    }
    return strand;
}

int max(int a, int b) {
    return a > b ? a : b;
}

int longest_common(const int *a, int rows, const int *b, int columns) {
    int (*table)[columns + 1] = calloc(rows + 1, sizeof *table);
    for (int i = 1; i <= rows; i++) {
        for (int j = 1; j <= columns; j++) {
            if (a[i - 1] == b[j - 1]) table[i][j] = table[i - 1][j - 1] + 1;
            else table[i][j] = max(table[i - 1][j], table[i][j - 1]);
        }
    }
    int longest = table[rows][columns];
    free(table);
    return longest;
}

int main(void) {
    int length, rounds;
    if (scanf("%d %d", &length, &rounds) != 2) return 1;
    for (int round = 1; round <= rounds; round++) {
        int *a = random_strand(length);
        int *b = random_strand(length);
        printf("%d\n", longest_common(a, length, b, length));
        free(a);
        free(b);
    }
    return 0;
}
