const DT = 0.001;

function body(x, y, z, vx, vy, vz, mass) {
  return { x, y, z, vx, vy, vz, mass };
}

function attract(b, other) {
  const dx = other.x - b.x, dy = other.y - b.y, dz = other.z - b.z;
  const squared = dx * dx + dy * dy + dz * dz;
  const pull = DT * other.mass / (squared * Math.sqrt(squared));
  b.vx += dx * pull;
  b.vy += dy * pull;
  b.vz += dz * pull;
}

function move(b) {
  b.x += DT * b.vx;
  b.y += DT * b.vy;
  b.z += DT * b.vz;
}

const [steps] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const bodies = [
  body(0, 0, 0, 0, 0, 0, 1),
  body(1, 0, 0.02, 0, 1, 0.01, 0.0001),
  body(0, 2.5, -0.05, -0.63, 0, 0.02, 0.0009),
  body(-6, 0, 0.1, 0, -0.41, -0.01, 0.0003),
];
for (let step = 0; step < steps; step++) {
  for (let i = 0; i < bodies.length; i++) {
    for (let j = 0; j < bodies.length; j++) {
      if (i !== j) attract(bodies[i], bodies[j]);
    }
  }
  for (let i = 0; i < bodies.length; i++) move(bodies[i]);
}
for (const b of bodies) console.log(`${b.x.toFixed(6)} ${b.y.toFixed(6)} ${b.z.toFixed(6)}`);
