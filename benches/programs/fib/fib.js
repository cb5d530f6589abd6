function fib(n) {
  if (n < 2) return n;
  return fib(n - 1) + fib(n - 2);
}

const [n] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
console.log(`fib(${n}) = ${fib(n)}`);
