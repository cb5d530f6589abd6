// Jacobi's five-point smoothing of a square whose edges stay at zero. The workload is from PolyBench.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

function smooth(fresh, old, n) {
  for (let i = 1; i < n - 1; i++) {
    for (let j = 1; j < n - 1; j++) {
      fresh[i][j] = 0.2 * (old[i][j] + old[i][j - 1] + old[i][j + 1] + old[i - 1][j] + old[i + 1][j]);
    }
  }
}

const [n, steps] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const a = newMatrix(n, n);
const b = newMatrix(n, n);
for (let i = 1; i < n - 1; i++) {
  for (let j = 1; j < n - 1; j++) a[i][j] = ((i + 1) * (j + 1) + (i + 1)) % 43 / 4.3;
}
for (let step = 1; step <= steps; step++) {
  smooth(b, a, n);
  smooth(a, b, n);
}
let total = 0;
for (let i = 0; i < n; i++) {
  for (let j = 0; j < n; j++) total += a[i][j];
}
console.log(`${total.toFixed(6)}`);
