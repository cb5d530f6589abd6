// Sums first times last over the orders of a list: Permute, from the "Are We Fast Yet" suite.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long long calls, ends;
    int size, *items;
} Permuter;

Permuter new_permuter(int size, int base) {
    Permuter p = {0, 0, size, malloc(size * sizeof(int))};
    for (int i = 0; i < size; i++) p.items[i] = base + i + 1;
    return p;
}

void swap(int *a, int *b) {
    int kept = *a;
    *a = *b;
    *b = kept;
}

void permute(Permuter *p, int n) {
    p->calls++;
    if (n == 0) {
        p->ends += p->items[0] * p->items[p->size - 1];
    } else {
        permute(p, n - 1);
        for (int i = n - 1; i >= 0; i--) {
            swap(&p->items[n - 1], &p->items[i]);
            permute(p, n - 1);
            swap(&p->items[n - 1], &p->items[i]);
        }
    }
}

int main(void) {
    int size, rounds;
    if (scanf("%d %d", &size, &rounds) != 2) return 1;
    long long calls = 0, ends = 0;
    for (int turn = 1; turn <= rounds; turn++) {
        Permuter permuter = new_permuter(size, turn % 10);
        permute(&permuter, size);
        calls += permuter.calls;
        ends += permuter.ends;
        free(permuter.items);
    }
    printf("calls %lld, ends %lld\n", calls, ends);
    return 0;
}
