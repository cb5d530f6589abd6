// Builds trees of lists and counts their cells: Storage, from the "Are We Fast Yet" suite.
#include <stdio.h>
#include <stdlib.h>

long long seed = 42;

int random_below(int limit) {
    seed = seed * 16807 % 2147483647;
    return seed % limit;
}

typedef struct List {
    int length;
    struct List *cells[];
} List;

typedef struct {
    long long built;
} Builder;

List *new_list(int length) {
    List *list = malloc(sizeof(List) + length * sizeof(List *));
    list->length = length;
    for (int i = 0; i < length; i++) list->cells[i] = NULL;
    return list;
}

List *build_tree(Builder *builder, int depth) {
    builder->built++;
    if (depth == 1) return new_list(1 + random_below(10));
    List *branches = new_list(4);
    for (int i = 0; i < 4; i++) branches->cells[i] = build_tree(builder, depth - 1);
    return branches;
}

int count_cells(const List *tree) {
    int cells = tree->length;
    for (int i = 0; i < tree->length; i++) {
        if (tree->cells[i] != NULL) cells += count_cells(tree->cells[i]);
    }
    return cells;
}

void free_tree(List *tree) {
    for (int i = 0; i < tree->length; i++) {
        if (tree->cells[i] != NULL) free_tree(tree->cells[i]);
    }
    free(tree);
}

int main(void) {
    int depth, rounds;
    if (scanf("%d %d", &depth, &rounds) != 2) return 1;
    Builder builder = {0};
    long long cells = 0;
    for (int round = 0; round < rounds; round++) {
        List *tree = build_tree(&builder, depth);
        cells += count_cells(tree);
        free_tree(tree);
    }
    printf("lists %lld, cells %lld\n", builder.built, cells);
    return 0;
}
