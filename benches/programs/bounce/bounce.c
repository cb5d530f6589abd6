// Counts the bounces of balls in a box: Bounce, from the "Are We Fast Yet" suite.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define SIDE 500

long long seed = 42;

int random_below(int limit) {
    seed = seed * 16807 % 2147483647;
    return seed % limit;
}

typedef struct {
    int x, y, dx, dy;
} Ball;

Ball new_ball(void) {
    Ball ball;
    ball.x = random_below(SIDE);
    ball.y = random_below(SIDE);
    ball.dx = random_below(300) - 150;
    ball.dy = random_below(300) - 150;
    return ball;
}

bool move(Ball *ball) {
    bool hit = false;
    ball->x += ball->dx;
    ball->y += ball->dy;
    if (ball->x > SIDE) { ball->x = SIDE; ball->dx = -abs(ball->dx); hit = true; }
    else if (ball->x < 0) { ball->x = 0; ball->dx = abs(ball->dx); hit = true; }
    if (ball->y > SIDE) { ball->y = SIDE; ball->dy = -abs(ball->dy); hit = true; }
    else if (ball->y < 0) { ball->y = 0; ball->dy = abs(ball->dy); hit = true; }
    return hit;
}

int main(void) {
    int count, steps, rounds;
    if (scanf("%d %d %d", &count, &steps, &rounds) != 3) return 1;
    long long bounces = 0, places = 0;
    for (int round = 0; round < rounds; round++) {
        Ball *balls = malloc(count * sizeof(Ball));
        for (int i = 0; i < count; i++) balls[i] = new_ball();
        for (int step = 0; step < steps; step++) {
            for (int i = 0; i < count; i++) {
                if (move(&balls[i])) bounces++;
            }
        }
        for (int i = 0; i < count; i++) places += balls[i].x + balls[i].y;
        free(balls);
    }
    printf("bounces %lld, places %lld\n", bounces, places);
    return 0;
}
