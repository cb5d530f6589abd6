// Jacobi's three-point smoothing along a line. The workload is from PolyBench.

const [n, steps] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const a = new Float64Array(n);
const b = new Float64Array(n);
for (let i = 0; i < n; i++) {
  a[i] = 1 + (i + 1) * (i + 1) % 97 / 97;
  b[i] = a[i];
}
for (let step = 1; step <= steps; step++) {
  for (let i = 1; i < n - 1; i++) b[i] = 0.333333 * (a[i - 1] + a[i] + a[i + 1]);
  for (let i = 1; i < n - 1; i++) a[i] = 0.333333 * (b[i - 1] + b[i] + b[i + 1]);
}
let total = 0;
for (let i = 0; i < n; i++) total += a[i];
console.log(`${total.toFixed(6)}`);
