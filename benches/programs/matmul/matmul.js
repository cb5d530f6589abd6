function newMatrix(n) {
  return Array.from({ length: n }, () => new Float64Array(n));
}

function filled(n, seed) {
  const m = newMatrix(n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) m[i][j] = (i * j + i + seed) % 19 / 7;
  }
  return m;
}

function multiply(a, b) {
  const n = a.length, c = newMatrix(n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let k = 0; k < n; k++) sum += a[i][k] * b[k][j];
      c[i][j] = sum;
    }
  }
  return c;
}

const [n, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
for (let round = 1; round <= rounds; round++) {
  const product = multiply(filled(n, round), filled(n, round + 5));
  let total = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) total += product[i][j];
  }
  console.log(`${Math.trunc(total)}`);
}
