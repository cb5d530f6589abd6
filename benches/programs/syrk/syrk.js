// The symmetric update C = alpha A A' + beta C, on the lower triangle. The workload is from PolyBench.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

const [n, depth, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const a = newMatrix(n, depth);
const c = newMatrix(n, n);
for (let i = 0; i < n; i++) {
  for (let k = 0; k < depth; k++) a[i][k] = ((i + 1) * (k + 1) + 5) % 23 / 23;
  for (let j = 0; j < n; j++) c[i][j] = ((i + 1) + (j + 1)) % 9 / 9;
}
const alpha = 0.7;
const beta = 0.95;
for (let round = 1; round <= rounds; round++) {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) c[i][j] *= beta;
    for (let k = 0; k < depth; k++) {
      for (let j = 0; j <= i; j++) c[i][j] += alpha * a[i][k] * a[j][k];
    }
  }
}
let total = 0;
for (let i = 0; i < n; i++) {
  for (let j = 0; j <= i; j++) total += c[i][j];
}
console.log(`${total.toFixed(4)}`);
