function newBoard(n) {
  return Array.from({ length: n }, () => new Array(n).fill(0));
}

function step(board, n) {
  const next = newBoard(n);
  for (let row = 0; row < n; row++) {
    const up = (row + n - 1) % n, down = (row + 1) % n;
    for (let column = 0; column < n; column++) {
      const left = (column + n - 1) % n, right = (column + 1) % n;
      const around = board[up][left] + board[up][column] + board[up][right]
        + board[row][left] + board[row][right]
        + board[down][left] + board[down][column] + board[down][right];
      next[row][column] = around === 3 || (around === 2 && board[row][column] === 1) ? 1 : 0;
    }
  }
  return next;
}

const [n, generations] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let board = newBoard(n);
let seed = 42;
for (let row = 0; row < n; row++) {
  for (let column = 0; column < n; column++) {
    seed = seed * 16807 % 2147483647;
    board[row][column] = seed % 2 === 1 ? 1 : 0;
  }
}
for (let i = 0; i < generations; i++) board = step(board, n);
let alive = 0;
for (const cells of board) {
  for (const cell of cells) alive += cell;
}
console.log(`${alive} cells alive`);
