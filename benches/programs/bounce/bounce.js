// Counts the bounces of balls in a box: Bounce, from the "Are We Fast Yet" suite.
const SIDE = 500;
let seed = 42;

function random(limit) {
  seed = seed * 16807 % 2147483647;
  return seed % limit;
}

class Ball {
  constructor() {
    this.x = random(SIDE);
    this.y = random(SIDE);
    this.dx = random(300) - 150;
    this.dy = random(300) - 150;
  }

  move() {
    let hit = false;
    this.x += this.dx;
    this.y += this.dy;
    if (this.x > SIDE) { this.x = SIDE; this.dx = -Math.abs(this.dx); hit = true; }
    else if (this.x < 0) { this.x = 0; this.dx = Math.abs(this.dx); hit = true; }
    if (this.y > SIDE) { this.y = SIDE; this.dy = -Math.abs(this.dy); hit = true; }
    else if (this.y < 0) { this.y = 0; this.dy = Math.abs(this.dy); hit = true; }
    return hit;
  }
}

const [count, steps, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let bounces = 0, places = 0;
for (let round = 0; round < rounds; round++) {
  const balls = [];
  for (let i = 0; i < count; i++) balls.push(new Ball());
  for (let step = 0; step < steps; step++) {
    for (const ball of balls) {
      if (ball.move()) bounces++;
    }
  }
  for (const ball of balls) places += ball.x + ball.y;
}
console.log(`bounces ${bounces}, places ${places}`);
