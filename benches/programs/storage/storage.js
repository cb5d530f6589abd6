// Builds trees of lists and counts their cells: Storage, from the "Are We Fast Yet" suite.
let seed = 42;

function random(limit) {
  seed = seed * 16807 % 2147483647;
  return seed % limit;
}

class Builder {
  constructor() {
    this.built = 0;
  }

  tree(depth) {
    this.built++;
    if (depth === 1) return new Array(1 + random(10)).fill(null);
    const branches = new Array(4);
    for (let i = 0; i < 4; i++) branches[i] = this.tree(depth - 1);
    return branches;
  }
}

function countCells(tree) {
  let cells = tree.length;
  for (const branch of tree) {
    if (branch !== null) cells += countCells(branch);
  }
  return cells;
}

const [depth, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const builder = new Builder();
let cells = 0;
for (let round = 0; round < rounds; round++) cells += countCells(builder.tree(depth));
console.log(`lists ${builder.built}, cells ${cells}`);
