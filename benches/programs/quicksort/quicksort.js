function quicksort(items, low, high) {
  if (low >= high) return;
  const pivot = items[Math.floor((low + high) / 2)];
  let i = low, j = high;
  while (i <= j) {
    while (items[i] < pivot) i++;
    while (items[j] > pivot) j--;
    if (i <= j) {
      const held = items[i];
      items[i++] = items[j];
      items[j--] = held;
    }
  }
  quicksort(items, low, j);
  quicksort(items, i, high);
}

const [n, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let seed = 42;
for (let round = 0; round < rounds; round++) {
  const items = [];
  for (let i = 0; i < n; i++) {
    seed = seed * 16807 % 2147483647;
    items.push(seed % 1000000);
  }
  quicksort(items, 0, n - 1);
  let checksum = 0;
  for (const item of items) checksum = (checksum * 31 + item) % 1000003;
  console.log(`${items[0]} to ${items[n - 1]}, checksum ${checksum}`);
}
