const columnTaken = new Array(20).fill(false);
const risingTaken = new Array(40).fill(false);
const fallingTaken = new Array(40).fill(false);

function place(row, n) {
  if (row === n) return 1;
  let ways = 0;
  for (let column = 0; column < n; column++) {
    const rising = row + column, falling = row - column + n;
    if (!columnTaken[column] && !risingTaken[rising] && !fallingTaken[falling]) {
      columnTaken[column] = risingTaken[rising] = fallingTaken[falling] = true;
      ways += place(row + 1, n);
      columnTaken[column] = risingTaken[rising] = fallingTaken[falling] = false;
    }
  }
  return ways;
}

const [largest, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
for (let round = 1; round <= rounds; round++) {
  for (let n = 1; n <= largest; n++) console.log(`${n} queens: ${place(0, n)}`);
}
