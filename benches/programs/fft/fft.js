// Fast Fourier transforms of a signal, there and back. The workload is from SciMark.

function transform(re, im, n, sign) {
  let j = 0;
  for (let i = 0; i < n - 1; i++) {
    if (i < j) {
      const real = re[i];
      re[i] = re[j];
      re[j] = real;
      const imaginary = im[i];
      im[i] = im[j];
      im[j] = imaginary;
    }
    let bit = Math.floor(n / 2);
    while (bit <= j) {
      j -= bit;
      bit = Math.floor(bit / 2);
    }
    j += bit;
  }
  let half = 1;
  while (half < n) {
    const c = Math.cos(Math.PI / half);
    const s = sign * Math.sin(Math.PI / half);
    let wr = 1;
    let wi = 0;
    for (let k = 0; k < half; k++) {
      for (let a = k; a < n; a += 2 * half) {
        const b = a + half;
        const tr = wr * re[b] - wi * im[b];
        const ti = wr * im[b] + wi * re[b];
        re[b] = re[a] - tr;
        im[b] = im[a] - ti;
        re[a] += tr;
        im[a] += ti;
      }
      const turned = wr * c - wi * s;
      wi = wr * s + wi * c;
      wr = turned;
    }
    half *= 2;
  }
}

const [n, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const re = new Float64Array(n);
const im = new Float64Array(n);
for (let i = 0; i < n; i++) {
  re[i] = (i + 1) * 37 % 101 / 101;
  im[i] = 0;
}
let power = 0;
for (let round = 1; round <= rounds; round++) {
  transform(re, im, n, -1);
  const bin = round % n;
  power += (re[bin] * re[bin] + im[bin] * im[bin]) / n;
  transform(re, im, n, 1);
  for (let i = 0; i < n; i++) {
    re[i] /= n;
    im[i] /= n;
  }
}
let total = 0;
for (let i = 0; i < n; i++) total += re[i] * ((i + 1) % 7);
console.log(`${power.toFixed(3)} ${total.toFixed(3)}`);
