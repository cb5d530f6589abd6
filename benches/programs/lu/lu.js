// LU factorisation with partial pivoting. The workload is from SciMark.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

function filled(n, seed) {
  const a = newMatrix(n, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      seed = (seed * 1021 + 77) % 1000003;
      a[i][j] = seed / 1000003 - 0.5;
    }
  }
  return a;
}

function factor(a, pivots, n) {
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) {
      if (Math.abs(a[i][k]) > Math.abs(a[best][k])) best = i;
    }
    pivots[k] = best;
    if (best !== k) {
      const row = a[k];
      a[k] = a[best];
      a[best] = row;
    }
    for (let i = k + 1; i < n; i++) {
      const scale = a[i][k] / a[k][k];
      a[i][k] = scale;
      for (let j = k + 1; j < n; j++) a[i][j] -= scale * a[k][j];
    }
  }
}

const [n, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const pivots = new Int32Array(n);
let swaps = 0;
let diagonal = 0;
for (let round = 1; round <= rounds; round++) {
  const a = filled(n, round);
  factor(a, pivots, n);
  for (let i = 0; i < n; i++) {
    diagonal += Math.abs(a[i][i]);
    if (pivots[i] !== i) swaps++;
  }
}
console.log(`${swaps} ${diagonal.toFixed(6)}`);
