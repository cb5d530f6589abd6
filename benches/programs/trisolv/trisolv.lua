-- Solves lower triangular systems by forward substitution. The workload is from PolyBench.

local function new_matrix(rows, columns)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do m[i][j] = 0.0 end
  end
  return m
end

local function solve(lower, b, n)
  local x = {}
  for i = 1, n do
    x[i] = b[i]
    for j = 1, i - 1 do x[i] = x[i] - lower[i][j] * x[j] end
    x[i] = x[i] / lower[i][i]
  end
  return x
end

local n, rounds = io.read("*n", "*n")
local lower = new_matrix(n, n)
for i = 1, n do
  for j = 1, i - 1 do lower[i][j] = (i + 3 * j) % 19 / 19.0 / n end
  lower[i][i] = 1.5 + i % 4
end
local b = {}
local total = 0.0
for round = 1, rounds do
  for i = 1, n do b[i] = (i + round) % 23 / 23.0 end
  local x = solve(lower, b, n)
  for i = 1, n do total = total + x[i] end
end
print(string.format("%.6f", total))
