function countFlips(deck) {
  const cards = deck.slice();
  let flips = 0;
  while (cards[0] !== 1) {
    for (let low = 0, high = cards[0] - 1; low < high; low++, high--) {
      const held = cards[low];
      cards[low] = cards[high];
      cards[high] = held;
    }
    flips++;
  }
  return flips;
}

const [n] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const deck = Array.from({ length: n }, (_, i) => i + 1);
const swaps = new Array(n).fill(0);
let most = 0, total = 0, level = 1;
while (level < n) {
  if (swaps[level] < level) {
    const other = level % 2 === 1 ? swaps[level] : 0;
    const held = deck[other];
    deck[other] = deck[level];
    deck[level] = held;
    const flips = countFlips(deck);
    total += flips;
    most = Math.max(most, flips);
    swaps[level]++;
    level = 1;
  } else {
    swaps[level] = 0;
    level++;
  }
}
console.log(`${total} flips, at most ${most}`);
