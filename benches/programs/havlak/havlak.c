// Finds the nested loops of a control-flow graph: Havlak, from the "Are We Fast Yet" suite.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

long long seed = 42;

int random_below(int limit) {
    seed = seed * 16807 % 2147483647;
    return seed % limit;
}

typedef struct {
    void **cells;
    int size, room;
} Vector;

void add(Vector *vector, void *value) {
    if (vector->size == vector->room) {
        vector->room = vector->room == 0 ? 2 : 2 * vector->room;
        vector->cells = realloc(vector->cells, vector->room * sizeof(void *));
    }
    vector->cells[vector->size++] = value;
}

void add_once(Vector *vector, void *value) {
    for (int i = 0; i < vector->size; i++) {
        if (vector->cells[i] == value) return;
    }
    add(vector, value);
}

typedef struct {
    int id;
    Vector sources, targets;
} Block;

void jump(Block *source, Block *target) {
    add(&source->targets, target);
    add(&target->sources, source);
}

Block *new_block(Vector *graph) {
    Block *block = malloc(sizeof(Block));
    *block = (Block){.id = graph->size};
    add(graph, block);
    return block;
}

Block *after(Vector *graph, Block *source) {
    Block *block = new_block(graph);
    jump(source, block);
    return block;
}

// Adds a sequence, a branch or a loop after `start`, and gives its last block.
Block *grow(Vector *graph, Block *start, int depth) {
    if (depth == 0) return after(graph, start);
    int kind = random_below(16);
    if (kind < 4) return grow(graph, grow(graph, start, depth - 1), depth - 1);
    if (kind < 8) {
        Block *meeting = after(graph, grow(graph, start, depth - 1));
        jump(grow(graph, start, depth - 1), meeting);
        return meeting;
    }
    Block *header = after(graph, start);
    Block *latch = grow(graph, grow(graph, header, depth - 1), depth - 1);
    jump(latch, header);
    // A second way in makes the loop irreducible.
    if (kind == 15) jump(start, latch);
    return after(graph, latch);
}

void free_graph(Vector *graph) {
    for (int i = 0; i < graph->size; i++) {
        Block *block = graph->cells[i];
        free(block->sources.cells);
        free(block->targets.cells);
        free(block);
    }
    free(graph->cells);
}

typedef struct Loop {
    struct Loop *outer;
    int blocks;
    bool reducible;
} Loop;

int depth_of(const Loop *loop) { return loop->outer == NULL ? 1 : 1 + depth_of(loop->outer); }

// A block in the depth-first tree, and in the sets into which finished loops are merged.
typedef struct Node {
    int number, last, seen_by;
    Block *block;
    struct Node *leader;
    Loop *heads;
    Vector back_edges, other_edges;
} Node;

bool is_above(const Node *node, const Node *other) {
    return node->number <= other->number && other->number <= node->last;
}

Node *find(Node *node) {
    if (node->leader == NULL) return node;
    node->leader = find(node->leader);
    return node->leader;
}

typedef struct {
    Node **node_of;
    Vector order, loops;
} Finder;

void visit(Finder *finder, Block *block) {
    Node *node = malloc(sizeof(Node));
    *node = (Node){.block = block, .number = finder->order.size + 1};
    finder->node_of[block->id] = node;
    add(&finder->order, node);
    for (int i = 0; i < block->targets.size; i++) {
        Block *target = block->targets.cells[i];
        if (finder->node_of[target->id] == NULL) visit(finder, target);
    }
    node->last = finder->order.size;
}

void sort_edges(Finder *finder, Node *node) {
    for (int i = 0; i < node->block->sources.size; i++) {
        Block *block = node->block->sources.cells[i];
        Node *source = finder->node_of[block->id];
        add(is_above(node, source) ? &node->back_edges : &node->other_edges, source);
    }
}

void include(Vector *body, const Node *header, Node *node) {
    if (node != header && node->seen_by != header->number) {
        node->seen_by = header->number;
        add(body, node);
    }
}

void collapse(Finder *finder, Node *header) {
    Loop *found = malloc(sizeof(Loop));
    *found = (Loop){NULL, 1, true};
    Vector body = {0};
    for (int i = 0; i < header->back_edges.size; i++) {
        include(&body, header, find(header->back_edges.cells[i]));
    }
    for (int i = 0; i < body.size; i++) {
        Node *node = body.cells[i];
        for (int j = 0; j < node->other_edges.size; j++) {
            Node *source = find(node->other_edges.cells[j]);
            if (is_above(header, source)) {
                include(&body, header, source);
            } else {
                found->reducible = false;
                add_once(&header->other_edges, source);
            }
        }
    }
    for (int i = 0; i < body.size; i++) {
        Node *node = body.cells[i];
        node->leader = header;
        if (node->heads != NULL) node->heads->outer = found;
        else found->blocks++;
    }
    header->heads = found;
    add(&finder->loops, found);
    free(body.cells);
}

Vector find_loops(const Vector *graph) {
    Finder finder = {.node_of = calloc(graph->size, sizeof(Node *))};
    visit(&finder, graph->cells[0]);
    for (int i = 0; i < finder.order.size; i++) sort_edges(&finder, finder.order.cells[i]);
    for (int i = finder.order.size - 1; i >= 0; i--) {
        Node *node = finder.order.cells[i];
        if (node->back_edges.size > 0) collapse(&finder, node);
    }
    for (int i = 0; i < finder.order.size; i++) {
        Node *node = finder.order.cells[i];
        free(node->back_edges.cells);
        free(node->other_edges.cells);
        free(node);
    }
    free(finder.order.cells);
    free(finder.node_of);
    return finder.loops;
}

int main(void) {
    int regions, depth, rounds;
    if (scanf("%d %d %d", &regions, &depth, &rounds) != 3) return 1;
    Vector graph = {0};
    Block *entry = new_block(&graph);
    Block *finish = new_block(&graph);
    for (int i = 0; i < regions; i++) jump(grow(&graph, entry, depth), finish);
    long long count = 0, irreducible = 0, weight = 0;
    for (int round = 0; round < rounds; round++) {
        Vector loops = find_loops(&graph);
        count += loops.size;
        for (int i = 0; i < loops.size; i++) {
            Loop *found = loops.cells[i];
            if (!found->reducible) irreducible++;
            weight += found->blocks * depth_of(found);
        }
        for (int i = 0; i < loops.size; i++) free(loops.cells[i]);
        free(loops.cells);
    }
    printf("blocks %d, loops %lld, irreducible %lld, weight %lld\n", graph.size, count, irreducible, weight);
    free_graph(&graph);
    return 0;
}
