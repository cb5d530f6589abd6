#include <math.h>
#include <stdio.h>

typedef struct { double x, y, z; } Vec;
typedef struct { Vec centre; double radius, shine; } Ball;
typedef struct { double distance; const Ball *target; } Hit;

const double FAR = 1000000.0;
const Vec sun = {0.48, 0.8, -0.36};
const Ball ground = {{0.0, -1001.0, 5.0}, 1000.0, 0.2};
const Ball left = {{-2.1, 0.0, 5.5}, 1.0, 0.5};
const Ball middle = {{0.0, 0.0, 4.5}, 1.0, 0.8};
const Ball right = {{1.7, -0.4, 3.8}, 0.6, 0.3};

Vec plus(Vec a, Vec b) { return (Vec){a.x + b.x, a.y + b.y, a.z + b.z}; }
Vec minus(Vec a, Vec b) { return (Vec){a.x - b.x, a.y - b.y, a.z - b.z}; }
Vec scale(Vec a, double k) { return (Vec){a.x * k, a.y * k, a.z * k}; }
double dot(Vec a, Vec b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
Vec unit(Vec a) { return scale(a, 1.0 / sqrt(dot(a, a))); }

Hit closer(Hit best, const Ball *target, Vec origin, Vec direction) {
    Vec offset = minus(target->centre, origin);
    double along = dot(offset, direction);
    double inside = along * along - dot(offset, offset) + target->radius * target->radius;
    if (inside < 0.0) return best;
    double distance = along - sqrt(inside);
    if (distance > 0.0001 && distance < best.distance) return (Hit){distance, target};
    return best;
}

Hit nearest(Vec origin, Vec direction) {
    Hit best = {FAR, &ground};
    best = closer(best, &ground, origin, direction);
    best = closer(best, &left, origin, direction);
    best = closer(best, &middle, origin, direction);
    return closer(best, &right, origin, direction);
}

double trace(Vec origin, Vec direction, int bounces) {
    Hit found = nearest(origin, direction);
    if (found.distance == FAR) return 0.5 + 0.3 * direction.y;
    Vec point = plus(origin, scale(direction, found.distance));
    Vec normal = unit(minus(point, found.target->centre));
    double light = 0.1;
    if (nearest(point, sun).distance == FAR) light += 0.9 * fmax(0.0, dot(normal, sun));
    if (bounces == 0) return light;
    Vec mirrored = minus(direction, scale(normal, 2.0 * dot(direction, normal)));
    double shine = found.target->shine;
    return (1.0 - shine) * light + shine * trace(point, mirrored, bounces - 1);
}

int main(void) {
    int side;
    if (scanf("%d", &side) != 1) return 1;
    Vec eye = {0.0, 0.0, 0.0};
    double total = 0.0;
    for (int row = 0; row < side; row++) {
        for (int column = 0; column < side; column++) {
            Vec pixel = {(double)column / side - 0.5, 0.5 - (double)row / side, 1.0};
            total += trace(eye, unit(pixel), 4);
        }
    }
    printf("%.9f\n", total / (side * side));
    return 0;
}
