function countPrimes(limit) {
  const crossed = new Uint8Array(limit + 1);
  for (let i = 2; i * i <= limit; i++) {
    if (!crossed[i]) {
      for (let j = i * i; j <= limit; j += i) crossed[j] = 1;
    }
  }
  let count = 0;
  for (let i = 2; i <= limit; i++) {
    if (!crossed[i]) count++;
  }
  return count;
}

const [limit, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let total = 0;
for (let round = 0; round < rounds; round++) total += countPrimes(limit + round % 100);
console.log(`${total} primes counted`);
