// A rank-two update of a matrix, then two products with vectors. The workload is from PolyBench.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

const [n, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const a = newMatrix(n, n);
const u1 = new Float64Array(n);
const v1 = new Float64Array(n);
const u2 = new Float64Array(n);
const v2 = new Float64Array(n);
const w = new Float64Array(n);
const x = new Float64Array(n);
const y = new Float64Array(n);
const z = new Float64Array(n);
for (let i = 0; i < n; i++) {
  u1[i] = (i + 1) % 7 / 70;
  v1[i] = (i + 1) % 11 / 110;
  u2[i] = (i + 1) % 13 / 130;
  v2[i] = (i + 1) % 5 / 50 - 0.08;
  y[i] = (i + 1) % 17 / 17;
  z[i] = (i + 1) % 3 / 3;
  for (let j = 0; j < n; j++) a[i][j] = ((i + 1) * (j + 1) + (i + 1)) % 19 / 19;
}
const alpha = 0.015;
const beta = 0.012;
let total = 0;
for (let round = 1; round <= rounds; round++) {
  for (let i = 0; i < n; i++) {
    x[i] = 0;
    w[i] = 0;
  }
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) a[i][j] += u1[i] * v1[j] + u2[i] * v2[j];
  }
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) x[i] += beta * a[j][i] * y[j];
  }
  for (let i = 0; i < n; i++) x[i] += z[i];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) w[i] += alpha * a[i][j] * x[j];
  }
  for (let i = 0; i < n; i++) total += w[i];
}
console.log(`${total.toFixed(4)}`);
