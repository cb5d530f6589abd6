-- The most base pairs in a folded strand of RNA, by Nussinov's method. The workload is from PolyBench.

local function new_matrix(rows, columns)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do m[i][j] = 0 end
  end
  return m
end

local function most_pairs(bases, n)
  local best = new_matrix(n, n)
  for i = n - 1, 1, -1 do
    for j = i + 1, n do
      local paired = best[i + 1][j - 1]
      if j > i + 1 and bases[i] + bases[j] == 3 then paired = paired + 1 end
      best[i][j] = math.max(paired, math.max(best[i][j - 1], best[i + 1][j]))
      for k = i + 1, j - 1 do
        best[i][j] = math.max(best[i][j], best[i][k] + best[k + 1][j])
      end
    end
  end
  local pairs = best[1][n]
  return pairs
end

local n, rounds = io.read("*n", "*n")
local bases = {}
local seed = 7
for _ = 1, rounds do
  for i = 1, n do
    seed = (seed * 1021 + 77) % 1000003
    bases[i] = seed % 4
  end
  local pairs = most_pairs(bases, n)
  print(string.format("%d", pairs))
end
