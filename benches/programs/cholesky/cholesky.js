// Cholesky factorisation of a positive definite matrix. The workload is from PolyBench.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

function filled(n, seed) {
  const a = newMatrix(n, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) a[i][j] = ((i + 1) * (j + 1) + seed) % 17 / 17;
    a[i][i] += n;
  }
  return a;
}

function cholesky(a, n) {
  const lower = newMatrix(n, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = a[i][j];
      for (let k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k];
      if (i === j) lower[i][j] = Math.sqrt(rest);
      else lower[i][j] = rest / lower[j][j];
    }
  }
  return lower;
}

const [n, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let total = 0;
for (let round = 1; round <= rounds; round++) {
  const a = filled(n, round);
  const lower = cholesky(a, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) total += lower[i][j];
  }
}
console.log(`${total.toFixed(6)}`);
