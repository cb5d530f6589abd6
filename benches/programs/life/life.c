#include <stdio.h>
#include <stdlib.h>

int **new_board(int n) {
    int **board = malloc(n * sizeof(int *));
    for (int row = 0; row < n; row++) board[row] = malloc(n * sizeof(int));
    return board;
}

void free_board(int **board, int n) {
    for (int row = 0; row < n; row++) free(board[row]);
    free(board);
}

int **step(int **board, int n) {
    int **next = new_board(n);
    for (int row = 0; row < n; row++) {
        int up = (row + n - 1) % n, down = (row + 1) % n;
        for (int column = 0; column < n; column++) {
            int left = (column + n - 1) % n, right = (column + 1) % n;
            int around = board[up][left] + board[up][column] + board[up][right]
                + board[row][left] + board[row][right]
                + board[down][left] + board[down][column] + board[down][right];
            next[row][column] = around == 3 || (around == 2 && board[row][column] == 1);
        }
    }
    return next;
}

int main(void) {
    int n, generations;
    if (scanf("%d %d", &n, &generations) != 2) return 1;
    int **board = new_board(n);
    long long seed = 42;
    for (int row = 0; row < n; row++) {
        for (int column = 0; column < n; column++) {
            seed = seed * 16807 % 2147483647;
            board[row][column] = seed % 2;
        }
    }
    for (int i = 0; i < generations; i++) {
        int **next = step(board, n);
        free_board(board, n);
        board = next;
    }
    int alive = 0;
    for (int row = 0; row < n; row++) {
        for (int column = 0; column < n; column++) alive += board[row][column];
    }
    printf("%d cells alive\n", alive);
    free_board(board, n);
    return 0;
}
