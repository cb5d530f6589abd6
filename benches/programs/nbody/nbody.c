#include <math.h>
#include <stdio.h>

#define DT 0.001
#define COUNT 4

typedef struct {
    double x, y, z, vx, vy, vz, mass;
} Body;

void attract(Body *b, const Body *other) {
    double dx = other->x - b->x, dy = other->y - b->y, dz = other->z - b->z;
    double squared = dx * dx + dy * dy + dz * dz;
    double pull = DT * other->mass / (squared * sqrt(squared));
    b->vx += dx * pull;
    b->vy += dy * pull;
    b->vz += dz * pull;
}

void move(Body *b) {
    b->x += DT * b->vx;
    b->y += DT * b->vy;
    b->z += DT * b->vz;
}

int main(void) {
    int steps;
    if (scanf("%d", &steps) != 1) return 1;
    Body bodies[COUNT] = {
        {0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0},
        {1.0, 0.0, 0.02, 0.0, 1.0, 0.01, 0.0001},
        {0.0, 2.5, -0.05, -0.63, 0.0, 0.02, 0.0009},
        {-6.0, 0.0, 0.1, 0.0, -0.41, -0.01, 0.0003},
    };
    for (int step = 0; step < steps; step++) {
        for (int i = 0; i < COUNT; i++) {
            for (int j = 0; j < COUNT; j++) {
                if (i != j) attract(&bodies[i], &bodies[j]);
            }
        }
        for (int i = 0; i < COUNT; i++) move(&bodies[i]);
    }
    for (int i = 0; i < COUNT; i++) {
        printf("%.6f %.6f %.6f\n", bodies[i].x, bodies[i].y, bodies[i].z);
    }
    return 0;
}
