class Node {
  constructor(left, right) {
    this.left = left;
    this.right = right;
  }

  count() {
    if (this.left === null) return 1;
    return 1 + this.left.count() + this.right.count();
  }
}

function build(depth) {
  if (depth === 0) return new Node(null, null);
  return new Node(build(depth - 1), build(depth - 1));
}

const [deepest, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const kept = build(deepest);
for (let depth = 4; depth <= deepest; depth += 4) {
  const trees = rounds * 2 ** (deepest - depth);
  let nodes = 0;
  for (let i = 0; i < trees; i++) nodes += build(depth).count();
  console.log(`${trees} trees of depth ${depth}: ${nodes} nodes`);
}
console.log(`kept ${kept.count()} nodes`);
