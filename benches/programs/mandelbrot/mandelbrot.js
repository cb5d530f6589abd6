const LIMIT = 200;

function escapeTime(cx, cy) {
  let x = 0, y = 0;
  for (let i = 0; i < LIMIT; i++) {
    if (x * x + y * y > 4) return i;
    const nextX = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = nextX;
  }
  return LIMIT;
}

const [size] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let inside = 0, total = 0;
for (let row = 0; row < size; row++) {
  for (let column = 0; column < size; column++) {
    const steps = escapeTime(3 * column / size - 2, 3 * row / size - 1.5);
    total += steps;
    if (steps === LIMIT) inside++;
  }
}
console.log(`${inside} points inside, ${total} steps`);
