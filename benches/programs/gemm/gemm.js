// The general matrix product C = alpha A B + beta C. The workload is from PolyBench.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

function filled(n, seed) {
  const m = newMatrix(n, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) m[i][j] = ((i + 1) * (j + 1) + seed * (j + 1)) % 29 / 29;
  }
  return m;
}

function gemm(alpha, a, b, beta, c, n) {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) c[i][j] *= beta;
    for (let k = 0; k < n; k++) {
      for (let j = 0; j < n; j++) c[i][j] += alpha * a[i][k] * b[k][j];
    }
  }
}

const [n, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const a = filled(n, 2);
const b = filled(n, 5);
const c = newMatrix(n, n);
for (let round = 1; round <= rounds; round++) gemm(0.3, a, b, 0.9, c, n);
let total = 0;
for (let i = 0; i < n; i++) {
  for (let j = 0; j < n; j++) total += c[i][j];
}
console.log(`${total.toFixed(4)}`);
