#include <stdio.h>
#include <stdlib.h>

typedef struct { int town, length; } Route;
typedef struct { Route *items; int size, capacity; } Routes;

void append(Routes *routes, Route route) {
    if (routes->size == routes->capacity) {
        routes->capacity = routes->capacity ? 2 * routes->capacity : 4;
        routes->items = realloc(routes->items, routes->capacity * sizeof(Route));
    }
    routes->items[routes->size++] = route;
}

void swap(Route *a, Route *b) {
    Route kept = *a;
    *a = *b;
    *b = kept;
}

void push(Routes *heap, Route route) {
    append(heap, route);
    Route *items = heap->items;
    int child = heap->size - 1;
    while (child > 0) {
        int parent = (child - 1) / 2;
        if (items[parent].length <= items[child].length) break;
        swap(&items[parent], &items[child]);
        child = parent;
    }
}

Route pop(Routes *heap) {
    Route *items = heap->items;
    Route top = items[0];
    items[0] = items[--heap->size];
    int parent = 0;
    while (2 * parent + 1 < heap->size) {
        int child = 2 * parent + 1;
        if (child + 1 < heap->size && items[child + 1].length < items[child].length) child++;
        if (items[parent].length <= items[child].length) break;
        swap(&items[parent], &items[child]);
        parent = child;
    }
    return top;
}

long long seed = 42;

int random_below(int limit) {
    seed = seed * 16807 % 2147483647;
    return seed % limit;
}

int *distances_from(const Routes *roads, int towns, int start) {
    int *distances = malloc(towns * sizeof(int));
    for (int town = 0; town < towns; town++) distances[town] = 1000000000;
    distances[start] = 0;
    Routes waiting = {0};
    push(&waiting, (Route){start, 0});
    while (waiting.size > 0) {
        Route here = pop(&waiting);
        if (here.length > distances[here.town]) continue;
        for (int i = 0; i < roads[here.town].size; i++) {
            Route road = roads[here.town].items[i];
            Route next = {road.town, here.length + road.length};
            if (next.length < distances[next.town]) {
                distances[next.town] = next.length;
                push(&waiting, next);
            }
        }
    }
    free(waiting.items);
    return distances;
}

int main(void) {
    int towns, trips;
    if (scanf("%d %d", &towns, &trips) != 2) return 1;
    Routes *roads = calloc(towns, sizeof(Routes));
    for (int town = 0; town < towns; town++) {
        append(&roads[town], (Route){(town + 1) % towns, 100});
        int exits = 2 + random_below(5);
        for (int i = 0; i < exits; i++) {
            int destination = random_below(towns);
            append(&roads[town], (Route){destination, 1 + random_below(100)});
        }
    }
    long long total = 0;
    int longest = 0;
    for (int trip = 0; trip < trips; trip++) {
        int *distances = distances_from(roads, towns, random_below(towns));
        for (int town = 0; town < towns; town++) {
            total += distances[town];
            if (distances[town] > longest) longest = distances[town];
        }
        free(distances);
    }
    printf("total %lld, longest %d\n", total, longest);
    for (int town = 0; town < towns; town++) free(roads[town].items);
    free(roads);
    return 0;
}
