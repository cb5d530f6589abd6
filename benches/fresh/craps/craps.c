#include <stdbool.h>
#include <stdio.h>

int main(void) {
    int games, seed = 42, wins = 0, rolls = 0, streak = 0, worst = 0;
    if (scanf("%d", &games) != 1) return 1;
    for (int game = 1; game <= games; game++) {
        int point = 0;
        bool playing = true, won = false;
        while (playing) {
            int roll = 0;
            for (int die = 1; die <= 2; die++) {
                seed = 16807 * (seed % 127773) - 2836 * (seed / 127773);
                if (seed < 0) seed += 2147483647;
                roll += seed % 6 + 1;
            }
            rolls++;
            if (point == 0) {
                if (roll == 7 || roll == 11) {
                    won = true;
                    playing = false;
                } else if (roll == 2 || roll == 3 || roll == 12) {
                    won = false;
                    playing = false;
                } else {
                    point = roll;
                }
            } else if (roll == point || roll == 7) {
                won = roll == point;
                playing = false;
            }
        }
        if (won) {
            wins++;
            streak = 0;
        } else {
            streak++;
            if (streak > worst) worst = streak;
        }
    }
    printf("%d wins in %d rolls, at worst %d losses in a row\n", wins, rolls, worst);
    return 0;
}
