const [columns, rows] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let total = 0, coprime = 0;
for (let row = 1; row <= rows; row++) {
  for (let column = 1; column <= columns; column++) {
    let a = row, b = column;
    while (b !== 0) {
      const rest = a % b;
      a = b;
      b = rest;
    }
    total = (total + a) % 1000000007;
    if (a === 1) coprime++;
  }
}
console.log(`sum ${total}, coprime pairs ${coprime}`);
