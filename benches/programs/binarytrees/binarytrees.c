#include <stdio.h>
#include <stdlib.h>

typedef struct Node {
    struct Node *left, *right;
} Node;

Node *build(int depth) {
    Node *node = malloc(sizeof(Node));
    node->left = depth == 0 ? NULL : build(depth - 1);
    node->right = depth == 0 ? NULL : build(depth - 1);
    return node;
}

int count(const Node *node) {
    if (node->left == NULL) return 1;
    return 1 + count(node->left) + count(node->right);
}

void destroy(Node *node) {
    if (node->left != NULL) {
        destroy(node->left);
        destroy(node->right);
    }
    free(node);
}

int main(void) {
    int deepest, rounds;
    if (scanf("%d %d", &deepest, &rounds) != 2) return 1;
    Node *kept = build(deepest);
    for (int depth = 4; depth <= deepest; depth += 4) {
        int trees = rounds << (deepest - depth), nodes = 0;
        for (int i = 0; i < trees; i++) {
            Node *tree = build(depth);
            nodes += count(tree);
            destroy(tree);
        }
        printf("%d trees of depth %d: %d nodes\n", trees, depth, nodes);
    }
    printf("kept %d nodes\n", count(kept));
    destroy(kept);
    return 0;
}
