function height(x) {
  return Math.sqrt(4 - x * x);
}

function simpson(low, high, strips) {
  const width = (high - low) / strips;
  let total = height(low) + height(high);
  for (let i = 1; i < strips; i++) {
    const weight = i % 2 === 1 ? 4 : 2;
    total += weight * height(low + i * width);
  }
  return total * width / 3;
}

const [pairs] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
console.log(simpson(0, 2, 2 * pairs).toFixed(12));
