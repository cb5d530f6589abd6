// The most base pairs in a folded strand of RNA, by Nussinov's method. The workload is from PolyBench.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Int32Array(columns));
}

function mostPairs(bases, n) {
  const best = newMatrix(n, n);
  for (let i = n - 2; i >= 0; i--) {
    for (let j = i + 1; j < n; j++) {
      let paired = best[i + 1][j - 1];
      if (j > i + 1 && bases[i] + bases[j] === 3) paired++;
      best[i][j] = Math.max(paired, Math.max(best[i][j - 1], best[i + 1][j]));
      for (let k = i + 1; k < j; k++) {
        best[i][j] = Math.max(best[i][j], best[i][k] + best[k + 1][j]);
      }
    }
  }
  const pairs = best[0][n - 1];
  return pairs;
}

const [n, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const bases = new Int32Array(n);
let seed = 7;
for (let round = 1; round <= rounds; round++) {
  for (let i = 0; i < n; i++) {
    seed = (seed * 1021 + 77) % 1000003;
    bases[i] = seed % 4;
  }
  const pairs = mostPairs(bases, n);
  console.log(`${pairs}`);
}
