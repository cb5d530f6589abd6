// Solves the Towers of Hanoi on linked piles of disks: Towers, from the "Are We Fast Yet" suite.
class Disk {
  constructor(size) {
    this.size = size;
    this.below = null;
  }
}

class Towers {
  constructor(disks) {
    this.tops = [null, null, null];
    this.moves = 0;
    for (let size = disks; size >= 1; size--) this.put(new Disk(size), 0);
  }

  put(disk, peg) {
    const top = this.tops[peg];
    if (top !== null && top.size <= disk.size) throw new RangeError("a disk on a smaller one");
    disk.below = top;
    this.tops[peg] = disk;
  }

  take(peg) {
    const top = this.tops[peg];
    if (top === null) throw new RangeError("an empty peg");
    this.tops[peg] = top.below;
    top.below = null;
    return top;
  }

  move(disks, source, target) {
    if (disks === 1) {
      this.put(this.take(source), target);
      this.moves++;
    } else {
      const spare = 3 - source - target;
      this.move(disks - 1, source, spare);
      this.move(1, source, target);
      this.move(disks - 1, spare, target);
    }
  }

  weight(peg) {
    let weight = 0;
    for (let disk = this.tops[peg]; disk !== null; disk = disk.below) weight += disk.size;
    return weight;
  }
}

const [disks, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let moves = 0, weight = 0;
for (let turn = 1; turn <= rounds; turn++) {
  const towers = new Towers(disks);
  const target = 1 + turn % 2;
  towers.move(disks, 0, target);
  moves += towers.moves;
  weight += towers.weight(target);
}
console.log(`moves ${moves}, weight ${weight}`);
