// Electromagnetic waves in a plane, by finite differences in time. The workload is from PolyBench.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

const [rows, columns, steps] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const ex = newMatrix(rows, columns);
const ey = newMatrix(rows, columns);
const hz = newMatrix(rows, columns);
for (let i = 0; i < rows; i++) {
  for (let j = 0; j < columns; j++) hz[i][j] = ((i + 1) * (j + 1) + (j + 1)) % 13 / 13;
}
for (let step = 1; step <= steps; step++) {
  for (let j = 0; j < columns; j++) ey[0][j] = step % 20 / 20 - 0.475;
  for (let i = 1; i < rows; i++) {
    for (let j = 0; j < columns; j++) ey[i][j] -= 0.5 * (hz[i][j] - hz[i - 1][j]);
  }
  for (let i = 0; i < rows; i++) {
    for (let j = 1; j < columns; j++) ex[i][j] -= 0.5 * (hz[i][j] - hz[i][j - 1]);
  }
  for (let i = 0; i < rows - 1; i++) {
    for (let j = 0; j < columns - 1; j++) {
      hz[i][j] -= 0.7 * (ex[i][j + 1] - ex[i][j] + ey[i + 1][j] - ey[i][j]);
    }
  }
}
let electric = 0;
let magnetic = 0;
for (let i = 0; i < rows; i++) {
  for (let j = 0; j < columns; j++) {
    electric += ex[i][j] * ex[i][j] + ey[i][j] * ey[i][j];
    magnetic += hz[i][j] * hz[i][j];
  }
}
console.log(`${electric.toFixed(6)} ${magnetic.toFixed(6)}`);
