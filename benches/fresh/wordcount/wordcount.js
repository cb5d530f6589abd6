class Table {
  constructor(size) {
    this.buckets = new Array(size).fill(null);
    this.distinct = 0;
  }

  add(word) {
    let hash = 0;
    for (let i = 0; i < word.length; i++) hash = (hash * 31 + word.charCodeAt(i)) % 1000003;
    const slot = hash % this.buckets.length;
    for (let entry = this.buckets[slot]; entry !== null; entry = entry.next) {
      if (entry.word === word) {
        entry.count++;
        return;
      }
    }
    this.buckets[slot] = { word, count: 1, next: this.buckets[slot] };
    this.distinct++;
  }

  commonest() {
    let best = null;
    for (const first of this.buckets) {
      for (let entry = first; entry !== null; entry = entry.next) {
        if (best === null || entry.count > best.count) best = entry;
      }
    }
    return best;
  }
}

const syllables = ["ba", "ka", "da", "ga", "la", "ma", "ni", "po", "si", "tu", "ngay", "han"];
let seed = 42;

function random(limit) {
  seed = seed * 16807 % 2147483647;
  return seed % limit;
}

function randomWord() {
  let word = "";
  const length = 1 + random(4);
  for (let i = 0; i < length; i++) word += syllables[random(syllables.length)];
  return word;
}

const words = Number(require("fs").readFileSync(0, "utf8"));
const table = new Table(8191);
for (let i = 0; i < words; i++) table.add(randomWord());
const best = table.commonest();
console.log(`${table.distinct} different words, ${best.word} came ${best.count} times`);
