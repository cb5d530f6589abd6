const [n] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let product = 1n;
for (let i = 2; i <= n; i++) product *= BigInt(i);
console.log(`${n}! = ${product}`);
