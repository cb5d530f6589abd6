let [limit, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
for (let round = 1; round <= rounds; round++) {
  let best = 1, longest = 0;
  for (let first = 1; first < limit; first++) {
    let n = first, steps = 0;
    while (n !== 1) {
      if (n % 2 === 0) n = n / 2;
      else n = 3 * n + 1;
      steps++;
    }
    if (steps > longest) {
      longest = steps;
      best = first;
    }
  }
  console.log(`below ${limit}: ${best} takes ${longest} steps`);
  limit--;
}
