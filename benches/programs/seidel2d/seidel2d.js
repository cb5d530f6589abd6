// Gauss-Seidel nine-point smoothing of a square, in place. The workload is from PolyBench.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

const [n, steps] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const a = newMatrix(n, n);
for (let i = 0; i < n; i++) {
  for (let j = 0; j < n; j++) a[i][j] = ((i + 1) * (j + 1) + 2 * (j + 1)) % 47 / 4.7;
}
for (let step = 1; step <= steps; step++) {
  for (let i = 1; i < n - 1; i++) {
    for (let j = 1; j < n - 1; j++) {
      const above = a[i - 1][j - 1] + a[i - 1][j] + a[i - 1][j + 1];
      const level = a[i][j - 1] + a[i][j] + a[i][j + 1];
      const below = a[i + 1][j - 1] + a[i + 1][j] + a[i + 1][j + 1];
      a[i][j] = (above + level + below) / 9;
    }
  }
}
let total = 0;
for (let i = 0; i < n; i++) {
  for (let j = 0; j < n; j++) total += a[i][j];
}
console.log(`${total.toFixed(6)}`);
