// Multiplies vectors by a sparse matrix kept in compressed rows. The workload is from SciMark.

function multiply(y, values, columns, starts, x, n) {
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) sum += values[k] * x[columns[k]];
    y[i] = sum;
  }
}

const [n, width, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const values = new Float64Array(n * width);
const columns = new Int32Array(n * width);
const starts = new Int32Array(n + 1);
const x = new Float64Array(n);
const y = new Float64Array(n);
let cell = 0;
for (let i = 0; i < n; i++) {
  starts[i] = cell;
  for (let k = 0; k < width; k++) {
    columns[cell] = (7 * (i + 1) + (k + 1) * Math.floor(n / width)) % n;
    values[cell] = (1 + ((i + 1) + 3 * (k + 1)) % 11) / 13;
    cell++;
  }
  x[i] = (i + 1) % 17 / 17;
}
starts[n] = cell;
let total = 0;
for (let round = 1; round <= rounds; round++) {
  multiply(y, values, columns, starts, x, n);
  const place = round % n;
  total += y[place];
  x[place] += 0.125;
}
for (let i = 0; i < n; i++) total += y[i];
console.log(`${total.toFixed(6)}`);
