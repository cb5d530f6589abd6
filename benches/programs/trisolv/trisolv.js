// Solves lower triangular systems by forward substitution. The workload is from PolyBench.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

function solve(lower, b, n) {
  const x = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    x[i] = b[i];
    for (let j = 0; j < i; j++) x[i] -= lower[i][j] * x[j];
    x[i] /= lower[i][i];
  }
  return x;
}

const [n, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const lower = newMatrix(n, n);
for (let i = 0; i < n; i++) {
  for (let j = 0; j < i; j++) lower[i][j] = ((i + 1) + 3 * (j + 1)) % 19 / 19 / n;
  lower[i][i] = 1.5 + (i + 1) % 4;
}
const b = new Float64Array(n);
let total = 0;
for (let round = 1; round <= rounds; round++) {
  for (let i = 0; i < n; i++) b[i] = ((i + 1) + round) % 23 / 23;
  const x = solve(lower, b, n);
  for (let i = 0; i < n; i++) total += x[i];
}
console.log(`${total.toFixed(6)}`);
