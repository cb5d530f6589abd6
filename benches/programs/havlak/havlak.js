// Finds the nested loops of a control-flow graph: Havlak, from the "Are We Fast Yet" suite.
let seed = 42;

function random(limit) {
  seed = seed * 16807 % 2147483647;
  return seed % limit;
}

class Block {
  constructor(id) {
    this.id = id;
    this.sources = [];
    this.targets = [];
  }

  jumpTo(target) {
    this.targets.push(target);
    target.sources.push(this);
  }
}

class Graph {
  constructor() {
    this.blocks = [];
  }

  newBlock() {
    const block = new Block(this.blocks.length);
    this.blocks.push(block);
    return block;
  }

  after(source) {
    const block = this.newBlock();
    source.jumpTo(block);
    return block;
  }

  // Adds a sequence, a branch or a loop after `start`, and gives its last block.
  grow(start, depth) {
    if (depth === 0) return this.after(start);
    const kind = random(16);
    if (kind < 4) return this.grow(this.grow(start, depth - 1), depth - 1);
    if (kind < 8) {
      const meeting = this.after(this.grow(start, depth - 1));
      this.grow(start, depth - 1).jumpTo(meeting);
      return meeting;
    }
    const header = this.after(start);
    const latch = this.grow(this.grow(header, depth - 1), depth - 1);
    latch.jumpTo(header);
    // A second way in makes the loop irreducible.
    if (kind === 15) start.jumpTo(latch);
    return this.after(latch);
  }
}

class Loop {
  constructor() {
    this.outer = null;
    this.blocks = 1;
    this.reducible = true;
  }

  depth() {
    return this.outer === null ? 1 : 1 + this.outer.depth();
  }
}

// A block in the depth-first tree, and in the sets into which finished loops are merged.
class Node {
  constructor(block, number) {
    this.block = block;
    this.number = number;
    this.last = 0;
    this.seenBy = 0;
    this.leader = null;
    this.heads = null;
    this.backEdges = [];
    this.otherEdges = [];
  }

  isAbove(other) {
    return this.number <= other.number && other.number <= this.last;
  }

  find() {
    if (this.leader === null) return this;
    this.leader = this.leader.find();
    return this.leader;
  }
}

class Finder {
  constructor(graph) {
    this.nodeOf = new Array(graph.blocks.length).fill(null);
    this.order = [];
    this.loops = [];
    this.visit(graph.blocks[0]);
    for (const node of this.order) this.sortEdges(node);
    for (let i = this.order.length - 1; i >= 0; i--) {
      const node = this.order[i];
      if (node.backEdges.length > 0) this.collapse(node);
    }
  }

  visit(block) {
    const node = new Node(block, this.order.length + 1);
    this.nodeOf[block.id] = node;
    this.order.push(node);
    for (const target of block.targets) {
      if (this.nodeOf[target.id] === null) this.visit(target);
    }
    node.last = this.order.length;
  }

  sortEdges(node) {
    for (const block of node.block.sources) {
      const source = this.nodeOf[block.id];
      if (node.isAbove(source)) node.backEdges.push(source);
      else node.otherEdges.push(source);
    }
  }

  include(body, header, node) {
    if (node !== header && node.seenBy !== header.number) {
      node.seenBy = header.number;
      body.push(node);
    }
  }

  collapse(header) {
    const found = new Loop(), body = [];
    for (const edge of header.backEdges) this.include(body, header, edge.find());
    for (let i = 0; i < body.length; i++) {
      for (const edge of body[i].otherEdges) {
        const source = edge.find();
        if (header.isAbove(source)) {
          this.include(body, header, source);
        } else {
          found.reducible = false;
          if (!header.otherEdges.includes(source)) header.otherEdges.push(source);
        }
      }
    }
    for (const node of body) {
      node.leader = header;
      if (node.heads !== null) node.heads.outer = found;
      else found.blocks++;
    }
    header.heads = found;
    this.loops.push(found);
  }
}

const [regions, depth, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const graph = new Graph();
const entry = graph.newBlock(), finish = graph.newBlock();
for (let i = 0; i < regions; i++) graph.grow(entry, depth).jumpTo(finish);
let count = 0, irreducible = 0, weight = 0;
for (let round = 0; round < rounds; round++) {
  const loops = new Finder(graph).loops;
  count += loops.length;
  for (const found of loops) {
    if (!found.reducible) irreducible++;
    weight += found.blocks * found.depth();
  }
}
console.log(`blocks ${graph.blocks.length}, loops ${count}, irreducible ${irreducible}, weight ${weight}`);
