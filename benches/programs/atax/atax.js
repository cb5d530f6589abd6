// Multiplies a vector by a matrix and then by its transpose. The workload is from PolyBench.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

function atax(a, x, rows, columns) {
  const y = new Float64Array(columns);
  for (let i = 0; i < rows; i++) {
    let dot = 0;
    for (let j = 0; j < columns; j++) dot += a[i][j] * x[j];
    for (let j = 0; j < columns; j++) y[j] += a[i][j] * dot;
  }
  return y;
}

const [rows, columns, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const a = newMatrix(rows, columns);
for (let i = 0; i < rows; i++) {
  for (let j = 0; j < columns; j++) a[i][j] = ((i + 1) * (j + 1) + (j + 1)) % 31 / 310;
}
const x = new Float64Array(columns);
let total = 0;
for (let round = 1; round <= rounds; round++) {
  for (let j = 0; j < columns; j++) x[j] = ((j + 1) + round) % 13 / 13;
  const y = atax(a, x, rows, columns);
  for (let j = 0; j < columns; j++) total += y[j];
}
console.log(`${total.toFixed(4)}`);
