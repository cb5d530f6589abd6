#include <stdio.h>
#include <stdlib.h>

typedef struct Shape Shape;

typedef struct {
    double (*area)(const Shape *);
    int (*corners)(const Shape *);
} Methods;

struct Shape {
    const Methods *methods;
    double width, height;
};

double circle_area(const Shape *s) { return 3.14159 * s->width * s->width; }
double rectangle_area(const Shape *s) { return s->width * s->height; }
double triangle_area(const Shape *s) { return 0.5 * s->width * s->height; }

int circle_corners(const Shape *s) { return 0; }
int rectangle_corners(const Shape *s) { return 4; }
int triangle_corners(const Shape *s) { return 3; }

const Methods CIRCLE = {circle_area, circle_corners};
const Methods RECTANGLE = {rectangle_area, rectangle_corners};
const Methods TRIANGLE = {triangle_area, triangle_corners};

Shape *new_shape(const Methods *methods, double width, double height) {
    Shape *shape = malloc(sizeof(Shape));
    *shape = (Shape){methods, width, height};
    return shape;
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    Shape **shapes = malloc(n * sizeof(Shape *));
    long long seed = 42;
    for (int i = 0; i < n; i++) {
        seed = seed * 16807 % 2147483647;
        double size = seed % 100 / 10.0;
        if (seed % 3 == 0) shapes[i] = new_shape(&CIRCLE, size, size);
        else if (seed % 3 == 1) shapes[i] = new_shape(&RECTANGLE, size, size + 1.5);
        else shapes[i] = new_shape(&TRIANGLE, size, size + 2.5);
    }
    double area = 0;
    long long corners = 0;
    for (int round = 0; round < rounds; round++) {
        for (int i = 0; i < n; i++) {
            area += shapes[i]->methods->area(shapes[i]);
            corners += shapes[i]->methods->corners(shapes[i]);
        }
    }
    printf("area %lld, corners %lld\n", (long long)area, corners);
    return 0;
}
