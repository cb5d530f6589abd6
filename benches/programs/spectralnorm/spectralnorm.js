function entry(i, j) {
  return 1 / ((i + j) * (i + j + 1) / 2 + i + 1);
}

function times(v, n) {
  const result = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let j = 0; j < n; j++) sum += entry(i, j) * v[j];
    result[i] = sum;
  }
  return result;
}

function timesTransposed(v, n) {
  const result = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let j = 0; j < n; j++) sum += entry(j, i) * v[j];
    result[i] = sum;
  }
  return result;
}

const [n, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const u = new Float64Array(n).fill(1);
let norm = 0;
for (let round = 0; round < rounds; round++) {
  const v = timesTransposed(times(u, n), n);
  let squares = 0;
  for (const x of v) squares += x * x;
  const size = Math.sqrt(squares);
  for (let i = 0; i < n; i++) u[i] = v[i] / size;
  norm = Math.sqrt(size);
}
console.log(`${Math.trunc(norm * 1000000000)} billionths`);
