const [limit] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let count = 0, largest = 0;
for (let n = 2; n <= limit; n++) {
  let prime = true;
  for (let divisor = 2; prime && divisor * divisor <= n; divisor++) {
    if (n % divisor === 0) prime = false;
  }
  if (prime) {
    count++;
    largest = n;
  }
}
console.log(`${count} primes, the largest is ${largest}`);
