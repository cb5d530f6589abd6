// Takeuchi's function on the lengths of linked lists: List, from the "Are We Fast Yet" suite.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Link {
    int value;
    struct Link *next;
} Link;

int sum(const Link *link) {
    if (link->next == NULL) return link->value;
    return link->value + sum(link->next);
}

Link *chain(int length, int base) {
    if (length == 0) return NULL;
    Link *link = malloc(sizeof(Link));
    link->value = base + length;
    link->next = chain(length - 1, base);
    return link;
}

void free_chain(Link *link) {
    while (link != NULL) {
        Link *next = link->next;
        free(link);
        link = next;
    }
}

bool shorter(const Link *a, const Link *b) {
    while (b != NULL) {
        if (a == NULL) return true;
        a = a->next;
        b = b->next;
    }
    return false;
}

Link *takeuchi(Link *x, Link *y, Link *z) {
    if (!shorter(y, x)) return z;
    return takeuchi(takeuchi(x->next, y, z), takeuchi(y->next, z, x), takeuchi(z->next, x, y));
}

int main(void) {
    int x, y, z, rounds;
    if (scanf("%d %d %d %d", &x, &y, &z, &rounds) != 4) return 1;
    long long total = 0;
    for (int turn = 1; turn <= rounds; turn++) {
        Link *a = chain(x, turn), *b = chain(y, 2 * turn), *c = chain(z, 3 * turn);
        total += sum(takeuchi(a, b, c));
        free_chain(a);
        free_chain(b);
        free_chain(c);
    }
    printf("%lld\n", total);
    return 0;
}
