-- LU factorisation with partial pivoting. The workload is from SciMark.

local function new_matrix(rows, columns)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do m[i][j] = 0.0 end
  end
  return m
end

local function filled(n, seed)
  local a = new_matrix(n, n)
  for i = 1, n do
    for j = 1, n do
      seed = (seed * 1021 + 77) % 1000003
      a[i][j] = seed / 1000003.0 - 0.5
    end
  end
  return a
end

local function factor(a, pivots, n)
  for k = 1, n do
    local best = k
    for i = k + 1, n do
      if math.abs(a[i][k]) > math.abs(a[best][k]) then best = i end
    end
    pivots[k] = best
    if best ~= k then a[k], a[best] = a[best], a[k] end
    for i = k + 1, n do
      local scale = a[i][k] / a[k][k]
      a[i][k] = scale
      for j = k + 1, n do a[i][j] = a[i][j] - scale * a[k][j] end
    end
  end
end

local n, rounds = io.read("*n", "*n")
local pivots = {}
local swaps = 0
local diagonal = 0.0
for round = 1, rounds do
  local a = filled(n, round)
  factor(a, pivots, n)
  for i = 1, n do
    diagonal = diagonal + math.abs(a[i][i])
    if pivots[i] ~= i then swaps = swaps + 1 end
  end
end
print(string.format("%d %.6f", swaps, diagonal))
