// The heat equation in a cube, by a seven-point stencil. The workload is from PolyBench.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

function newCube(n) {
  return Array.from({ length: n }, () => newMatrix(n, n));
}

function diffuse(fresh, old, n) {
  for (let i = 1; i < n - 1; i++) {
    for (let j = 1; j < n - 1; j++) {
      for (let k = 1; k < n - 1; k++) {
        const here = old[i][j][k];
        const dx = old[i + 1][j][k] - 2 * here + old[i - 1][j][k];
        const dy = old[i][j + 1][k] - 2 * here + old[i][j - 1][k];
        const dz = old[i][j][k + 1] - 2 * here + old[i][j][k - 1];
        fresh[i][j][k] = here + 0.125 * (dx + dy + dz);
      }
    }
  }
}

const [n, steps] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const a = newCube(n);
const b = newCube(n);
for (let i = 0; i < n; i++) {
  for (let j = 0; j < n; j++) {
    for (let k = 0; k < n; k++) {
      a[i][j][k] = ((i + 1) * (j + 1) + 5 * (k + 1)) % 31 / 3.1;
      b[i][j][k] = a[i][j][k];
    }
  }
}
for (let step = 1; step <= steps; step++) {
  diffuse(b, a, n);
  diffuse(a, b, n);
}
let total = 0;
for (let i = 0; i < n; i++) {
  for (let j = 0; j < n; j++) {
    for (let k = 0; k < n; k++) total += a[i][j][k];
  }
}
console.log(`${total.toFixed(6)}`);
