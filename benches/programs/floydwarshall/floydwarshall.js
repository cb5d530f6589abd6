// Shortest paths between all pairs of towns, by Floyd and Warshall's method. The workload is from PolyBench.

function newMatrix(rows, columns) {
  return Array.from({ length: rows }, () => new Int32Array(columns));
}

function roads(n, seed) {
  const distance = newMatrix(n, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      seed = (seed * 1021 + 77) % 1000003;
      if (seed % 10 === 0) distance[i][j] = 1 + seed % 97;
      else distance[i][j] = 9999;
    }
    distance[i][i] = 0;
  }
  return distance;
}

function shorten(distance, n) {
  for (let k = 0; k < n; k++) {
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        const detour = distance[i][k] + distance[k][j];
        if (detour < distance[i][j]) distance[i][j] = detour;
      }
    }
  }
}

const [n, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
for (let round = 1; round <= rounds; round++) {
  const distance = roads(n, round);
  shorten(distance, n);
  let total = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) total += distance[i][j];
  }
  console.log(`${total}`);
}
