// Estimates pi from random points, drawn by a lagged Fibonacci generator. The workload is from SciMark.

const history = new Int32Array(17);
let older = 0;
let newer = 12;

function startRandom(seed) {
  for (let i = 0; i < 17; i++) {
    seed = (seed * 1021 + 77) % 1000003;
    history[i] = seed * 997;
  }
}

function nextRandom() {
  let value = history[older] - history[newer];
  if (value < 0) value += 1000000000;
  history[older] = value;
  older = (older + 1) % 17;
  newer = (newer + 1) % 17;
  return value / 1000000000;
}

const [samples] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
startRandom(113);
let inside = 0;
for (let sample = 1; sample <= samples; sample++) {
  const x = nextRandom();
  const y = nextRandom();
  if (x * x + y * y <= 1) inside++;
}
const estimate = 4 * inside / samples;
console.log(`${inside} ${estimate.toFixed(6)}`);
