// Shortest paths between all pairs of towns, by Floyd and Warshall's method. The workload is from PolyBench.

#include <stdio.h>
#include <stdlib.h>

int **new_matrix(int rows, int columns) {
    int **m = malloc(rows * sizeof(int *));
    for (int i = 0; i < rows; i++) m[i] = calloc(columns, sizeof(int));
    return m;
}

void free_matrix(int **m, int rows) {
    for (int i = 0; i < rows; i++) free(m[i]);
    free(m);
}

int **roads(int n, int seed) {
    int **distance = new_matrix(n, n);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            seed = (seed * 1021 + 77) % 1000003;
            if (seed % 10 == 0) distance[i][j] = 1 + seed % 97;
            else distance[i][j] = 9999;
        }
        distance[i][i] = 0;
    }
    return distance;
}

void shorten(int **distance, int n) {
    for (int k = 0; k < n; k++) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                int detour = distance[i][k] + distance[k][j];
                if (detour < distance[i][j]) distance[i][j] = detour;
            }
        }
    }
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    for (int round = 1; round <= rounds; round++) {
        int **distance = roads(n, round);
        shorten(distance, n);
        int total = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) total += distance[i][j];
        }
        printf("%d\n", total);
        free_matrix(distance, n);
    }
    return 0;
}
