function tak(x, y, z) {
  if (y >= x) return z;
  return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

const [largest] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
for (let n = 1; n <= largest; n++) console.log(`${n} ${tak(3 * n, 2 * n, n)}`);
