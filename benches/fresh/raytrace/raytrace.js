const vec = (x, y, z) => ({ x, y, z });
const plus = (a, b) => vec(a.x + b.x, a.y + b.y, a.z + b.z);
const minus = (a, b) => vec(a.x - b.x, a.y - b.y, a.z - b.z);
const scale = (a, k) => vec(a.x * k, a.y * k, a.z * k);
const dot = (a, b) => a.x * b.x + a.y * b.y + a.z * b.z;
const unit = (a) => scale(a, 1 / Math.sqrt(dot(a, a)));

const FAR = 1000000;
const sun = vec(0.48, 0.8, -0.36);
const ground = { centre: vec(0, -1001, 5), radius: 1000, shine: 0.2 };
const left = { centre: vec(-2.1, 0, 5.5), radius: 1, shine: 0.5 };
const middle = { centre: vec(0, 0, 4.5), radius: 1, shine: 0.8 };
const right = { centre: vec(1.7, -0.4, 3.8), radius: 0.6, shine: 0.3 };

function closer(best, target, origin, direction) {
  const offset = minus(target.centre, origin);
  const along = dot(offset, direction);
  const inside = along * along - dot(offset, offset) + target.radius * target.radius;
  if (inside < 0) return best;
  const distance = along - Math.sqrt(inside);
  if (distance > 0.0001 && distance < best.distance) return { distance, target };
  return best;
}

function nearest(origin, direction) {
  let best = { distance: FAR, target: ground };
  best = closer(best, ground, origin, direction);
  best = closer(best, left, origin, direction);
  best = closer(best, middle, origin, direction);
  return closer(best, right, origin, direction);
}

function trace(origin, direction, bounces) {
  const found = nearest(origin, direction);
  if (found.distance === FAR) return 0.5 + 0.3 * direction.y;
  const point = plus(origin, scale(direction, found.distance));
  const normal = unit(minus(point, found.target.centre));
  let light = 0.1;
  if (nearest(point, sun).distance === FAR) light += 0.9 * Math.max(0, dot(normal, sun));
  if (bounces === 0) return light;
  const mirrored = minus(direction, scale(normal, 2 * dot(direction, normal)));
  const shine = found.target.shine;
  return (1 - shine) * light + shine * trace(point, mirrored, bounces - 1);
}

const side = Number(require("fs").readFileSync(0, "utf8"));
const eye = vec(0, 0, 0);
let total = 0;
for (let row = 0; row < side; row++) {
  for (let column = 0; column < side; column++) {
    total += trace(eye, unit(vec(column / side - 0.5, 0.5 - row / side, 1)), 4);
  }
}
console.log((total / (side * side)).toFixed(9));
