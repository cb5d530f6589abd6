let seed = 42;

function randomStrand(length) {
  const strand = [];
  for (let i = 0; i < length; i++) {
    seed = seed * 16807 % 2147483647;
    strand.push(seed % 4);
  }
  return strand;
}

function longestCommon(a, b) {
  const table = Array.from({ length: a.length + 1 }, () => new Int32Array(b.length + 1));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      if (a[i - 1] === b[j - 1]) table[i][j] = table[i - 1][j - 1] + 1;
      else table[i][j] = Math.max(table[i - 1][j], table[i][j - 1]);
    }
  }
  return table[a.length][b.length];
}

const [length, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
for (let round = 1; round <= rounds; round++) {
  const a = randomStrand(length);
  const b = randomStrand(length);
  console.log(`${longestCommon(a, b)}`);
}
