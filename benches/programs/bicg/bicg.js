// The two matrix-vector products of a biconjugate gradient step. The workload is from PolyBench.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

const [rows, columns, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const a = newMatrix(rows, columns);
const p = new Float64Array(columns);
const s = new Float64Array(columns);
const q = new Float64Array(rows);
const r = new Float64Array(rows);
for (let i = 0; i < rows; i++) {
  for (let j = 0; j < columns; j++) {
    a[i][j] = ((i + 1) * (j + 1) + 2 * (i + 1)) % 37 / 37;
  }
}
let across = 0;
let down = 0;
for (let round = 1; round <= rounds; round++) {
  for (let j = 0; j < columns; j++) {
    p[j] = ((j + 1) + round) % 11 / 11;
    s[j] = 0;
  }
  for (let i = 0; i < rows; i++) {
    r[i] = ((i + 1) + round) % 7 / 7;
    q[i] = 0;
  }
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      s[j] += r[i] * a[i][j];
      q[i] += a[i][j] * p[j];
    }
  }
  for (let i = 0; i < rows; i++) across += q[i];
  for (let j = 0; j < columns; j++) down += s[j];
}
console.log(`${across.toFixed(4)} ${down.toFixed(4)}`);
