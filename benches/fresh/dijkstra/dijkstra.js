class Heap {
  items = [];

  empty() {
    return this.items.length === 0;
  }

  push(route) {
    const items = this.items;
    items.push(route);
    let child = items.length - 1;
    while (child > 0) {
      const parent = (child - 1) >> 1;
      if (items[parent].length <= items[child].length) break;
      [items[parent], items[child]] = [items[child], items[parent]];
      child = parent;
    }
  }

  pop() {
    const items = this.items;
    const top = items[0];
    items[0] = items[items.length - 1];
    items.pop();
    let parent = 0;
    while (2 * parent + 1 < items.length) {
      let child = 2 * parent + 1;
      if (child + 1 < items.length && items[child + 1].length < items[child].length) child++;
      if (items[parent].length <= items[child].length) break;
      [items[parent], items[child]] = [items[child], items[parent]];
      parent = child;
    }
    return top;
  }
}

let seed = 42;

function random(limit) {
  seed = seed * 16807 % 2147483647;
  return seed % limit;
}

function distancesFrom(roads, start) {
  const distances = new Array(roads.length).fill(1000000000);
  distances[start] = 0;
  const waiting = new Heap();
  waiting.push({ town: start, length: 0 });
  while (!waiting.empty()) {
    const here = waiting.pop();
    if (here.length > distances[here.town]) continue;
    for (const road of roads[here.town]) {
      const length = here.length + road.length;
      if (length < distances[road.town]) {
        distances[road.town] = length;
        waiting.push({ town: road.town, length });
      }
    }
  }
  return distances;
}

const [towns, trips] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const roads = [];
for (let town = 0; town < towns; town++) {
  roads.push([{ town: (town + 1) % towns, length: 100 }]);
  const exits = 2 + random(5);
  for (let i = 0; i < exits; i++) roads[town].push({ town: random(towns), length: 1 + random(100) });
}
let total = 0, longest = 0;
for (let trip = 0; trip < trips; trip++) {
  for (const distance of distancesFrom(roads, random(towns))) {
    total += distance;
    longest = Math.max(longest, distance);
  }
}
console.log(`total ${total}, longest ${longest}`);
