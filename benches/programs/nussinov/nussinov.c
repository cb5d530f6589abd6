// The most base pairs in a folded strand of RNA, by Nussinov's method. The workload is from PolyBench.

#include <stdio.h>
#include <stdlib.h>

int max(int a, int b) { return a > b ? a : b; }

int **new_matrix(int rows, int columns) {
    int **m = calloc(rows, sizeof(int *));
    for (int i = 0; i < rows; i++) m[i] = calloc(columns, sizeof(int));
    return m;
}

void free_matrix(int **m, int rows) {
    for (int i = 0; i < rows; i++) free(m[i]);
    free(m);
}

int most_pairs(int *bases, int n) {
    int **best = new_matrix(n, n);
    for (int i = n - 2; i >= 0; i--) {
        for (int j = i + 1; j < n; j++) {
            int paired = best[i + 1][j - 1];
            if (j > i + 1 && bases[i] + bases[j] == 3) paired++;
            best[i][j] = max(paired, max(best[i][j - 1], best[i + 1][j]));
            for (int k = i + 1; k < j; k++) {
                best[i][j] = max(best[i][j], best[i][k] + best[k + 1][j]);
            }
        }
    }
    int pairs = best[0][n - 1];
    free_matrix(best, n);
    return pairs;
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    int *bases = calloc(n, sizeof(int));
    int seed = 7;
    for (int round = 1; round <= rounds; round++) {
        for (int i = 0; i < n; i++) {
            seed = (seed * 1021 + 77) % 1000003;
            bases[i] = seed % 4;
        }
        int pairs = most_pairs(bases, n);
        printf("%d\n", pairs);
    }
    free(bases);
    return 0;
}
