#include <stdio.h>
#include <stdlib.h>

void quicksort(int *items, int low, int high) {
    if (low >= high) return;
    int pivot = items[(low + high) / 2];
    int i = low, j = high;
    while (i <= j) {
        while (items[i] < pivot) i++;
        while (items[j] > pivot) j--;
        if (i <= j) {
            int held = items[i];
            items[i++] = items[j];
            items[j--] = held;
        }
    }
    quicksort(items, low, j);
    quicksort(items, i, high);
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    long long seed = 42;
    for (int round = 0; round < rounds; round++) {
        int *items = malloc(n * sizeof(int));
        for (int i = 0; i < n; i++) {
            seed = seed * 16807 % 2147483647;
            items[i] = seed % 1000000;
        }
        quicksort(items, 0, n - 1);
        int checksum = 0;
        for (int i = 0; i < n; i++) checksum = (checksum * 31 + items[i]) % 1000003;
        printf("%d to %d, checksum %d\n", items[0], items[n - 1], checksum);
        free(items);
    }
    return 0;
}
