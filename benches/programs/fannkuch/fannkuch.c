#include <stdio.h>
#include <string.h>

int count_flips(const int *deck, int n) {
    int cards[n], flips = 0;
    memcpy(cards, deck, sizeof cards);
    while (cards[0] != 1) {
        for (int low = 0, high = cards[0] - 1; low < high; low++, high--) {
            int held = cards[low];
            cards[low] = cards[high];
            cards[high] = held;
        }
        flips++;
    }
    return flips;
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    int deck[n], swaps[n];
    for (int i = 0; i < n; i++) {
        deck[i] = i + 1;
        swaps[i] = 0;
    }
    int most = 0, total = 0, level = 1;
    while (level < n) {
        if (swaps[level] < level) {
            int other = level % 2 == 1 ? swaps[level] : 0;
            int held = deck[other];
            deck[other] = deck[level];
            deck[level] = held;
            int flips = count_flips(deck, n);
            total += flips;
            if (flips > most) most = flips;
            swaps[level]++;
            level = 1;
        } else {
            swaps[level] = 0;
            level++;
        }
    }
    printf("%d flips, at most %d\n", total, most);
    return 0;
}
