-- Cholesky factorisation of a positive definite matrix. The workload is from PolyBench.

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
    for j = 1, n do a[i][j] = (i * j + seed) % 17 / 17.0 end
    a[i][i] = a[i][i] + n
  end
  return a
end

local function cholesky(a, n)
  local lower = new_matrix(n, n)
  for i = 1, n do
    for j = 1, i do
      local rest = a[i][j]
      for k = 1, j - 1 do rest = rest - lower[i][k] * lower[j][k] end
      if i == j then
        lower[i][j] = math.sqrt(rest)
      else
        lower[i][j] = rest / lower[j][j]
      end
    end
  end
  return lower
end

local n, rounds = io.read("*n", "*n")
local total = 0.0
for round = 1, rounds do
  local a = filled(n, round)
  local lower = cholesky(a, n)
  for i = 1, n do
    for j = 1, n do total = total + lower[i][j] end
  end
end
print(string.format("%.6f", total))
