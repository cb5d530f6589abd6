// Adds the products of a matrix and of its transpose to two vectors. The workload is from PolyBench.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

function mvt(x, y, a, p, q, n) {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) x[i] += a[i][j] * p[j];
  }
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) y[i] += a[j][i] * q[j];
  }
}

function sum(v, n) {
  let total = 0;
  for (let i = 0; i < n; i++) total += v[i];
  return total;
}

const [n, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const a = newMatrix(n, n);
const x = new Float64Array(n);
const y = new Float64Array(n);
const p = new Float64Array(n);
const q = new Float64Array(n);
for (let i = 0; i < n; i++) {
  x[i] = (i + 1) % 5 / 5;
  y[i] = (i + 1) % 9 / 9;
  p[i] = (i + 1) % 13 / 13;
  q[i] = (i + 1) % 7 / 7;
  for (let j = 0; j < n; j++) a[i][j] = ((i + 1) * (j + 1) + 4 * (j + 1)) % 41 / 41;
}
for (let round = 1; round <= rounds; round++) mvt(x, y, a, p, q, n);
const first = sum(x, n);
const second = sum(y, n);
console.log(`${first.toFixed(4)} ${second.toFixed(4)}`);
