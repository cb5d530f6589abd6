// Takeuchi's function on the lengths of linked lists: List, from the "Are We Fast Yet" suite.
class Link {
  constructor(value, next) {
    this.value = value;
    this.next = next;
  }

  sum() {
    if (this.next === null) return this.value;
    return this.value + this.next.sum();
  }
}

function chain(length, base) {
  if (length === 0) return null;
  return new Link(base + length, chain(length - 1, base));
}

function shorter(a, b) {
  while (b !== null) {
    if (a === null) return true;
    a = a.next;
    b = b.next;
  }
  return false;
}

function takeuchi(x, y, z) {
  if (!shorter(y, x)) return z;
  return takeuchi(takeuchi(x.next, y, z), takeuchi(y.next, z, x), takeuchi(z.next, x, y));
}

const [x, y, z, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let total = 0;
for (let turn = 1; turn <= rounds; turn++) {
  total += takeuchi(chain(x, turn), chain(y, 2 * turn), chain(z, 3 * turn)).sum();
}
console.log(`${total}`);
