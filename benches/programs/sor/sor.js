// Successive over-relaxation on a square grid. The workload is from SciMark.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

function relax(grid, n, omega) {
  const share = omega / 4;
  const keep = 1 - omega;
  for (let i = 1; i < n - 1; i++) {
    for (let j = 1; j < n - 1; j++) {
      const around = grid[i - 1][j] + grid[i + 1][j] + grid[i][j - 1] + grid[i][j + 1];
      grid[i][j] = share * around + keep * grid[i][j];
    }
  }
}

const [n, sweeps] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const grid = newMatrix(n, n);
for (let i = 0; i < n; i++) {
  for (let j = 0; j < n; j++) grid[i][j] = ((i + 1) * (j + 1) + 3 * (i + 1)) % 23 / 23;
}
for (let sweep = 1; sweep <= sweeps; sweep++) relax(grid, n, 1.25);
let total = 0;
for (let i = 0; i < n; i++) {
  for (let j = 0; j < n; j++) total += grid[i][j];
}
console.log(`${total.toFixed(6)}`);
