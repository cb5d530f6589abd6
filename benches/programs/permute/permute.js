// Sums first times last over the orders of a list: Permute, from the "Are We Fast Yet" suite.
class Permuter {
  constructor(size, base) {
    this.calls = 0;
    this.ends = 0;
    this.items = Array.from({ length: size }, (_, i) => base + i + 1);
  }

  swap(i, j) {
    const kept = this.items[i];
    this.items[i] = this.items[j];
    this.items[j] = kept;
  }

  permute(n) {
    this.calls++;
    if (n === 0) {
      this.ends += this.items[0] * this.items[this.items.length - 1];
    } else {
      this.permute(n - 1);
      for (let i = n - 1; i >= 0; i--) {
        this.swap(n - 1, i);
        this.permute(n - 1);
        this.swap(n - 1, i);
      }
    }
  }
}

const [size, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let calls = 0, ends = 0;
for (let turn = 1; turn <= rounds; turn++) {
  const permuter = new Permuter(size, turn % 10);
  permuter.permute(size);
  calls += permuter.calls;
  ends += permuter.ends;
}
console.log(`calls ${calls}, ends ${ends}`);
