// Solves the Towers of Hanoi on linked piles of disks: Towers, from the "Are We Fast Yet" suite.
#include <stdio.h>
#include <stdlib.h>

typedef struct Disk {
    int size;
    struct Disk *below;
} Disk;

typedef struct {
    Disk *tops[3];
    int moves;
} Towers;

void fail(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(1);
}

void put(Towers *towers, Disk *disk, int peg) {
    Disk *top = towers->tops[peg];
    if (top != NULL && top->size <= disk->size) fail("a disk on a smaller one");
    disk->below = top;
    towers->tops[peg] = disk;
}

Disk *take(Towers *towers, int peg) {
    Disk *top = towers->tops[peg];
    if (top == NULL) fail("an empty peg");
    towers->tops[peg] = top->below;
    top->below = NULL;
    return top;
}

Towers new_towers(int disks) {
    Towers towers = {{NULL, NULL, NULL}, 0};
    for (int size = disks; size >= 1; size--) {
        Disk *disk = malloc(sizeof(Disk));
        disk->size = size;
        put(&towers, disk, 0);
    }
    return towers;
}

void move(Towers *towers, int disks, int source, int target) {
    if (disks == 1) {
        put(towers, take(towers, source), target);
        towers->moves++;
    } else {
        int spare = 3 - source - target;
        move(towers, disks - 1, source, spare);
        move(towers, 1, source, target);
        move(towers, disks - 1, spare, target);
    }
}

int weight_on(const Towers *towers, int peg) {
    int weight = 0;
    for (const Disk *disk = towers->tops[peg]; disk != NULL; disk = disk->below) weight += disk->size;
    return weight;
}

int main(void) {
    int disks, rounds;
    if (scanf("%d %d", &disks, &rounds) != 2) return 1;
    long long moves = 0, weight = 0;
    for (int turn = 1; turn <= rounds; turn++) {
        Towers towers = new_towers(disks);
        int target = 1 + turn % 2;
        move(&towers, disks, 0, target);
        moves += towers.moves;
        weight += weight_on(&towers, target);
        while (towers.tops[target] != NULL) free(take(&towers, target));
    }
    printf("moves %lld, weight %lld\n", moves, weight);
    return 0;
}
