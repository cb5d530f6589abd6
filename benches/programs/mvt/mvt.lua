-- Adds the products of a matrix and of its transpose to two vectors. The workload is from PolyBench.

local function new_matrix(rows, columns)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do m[i][j] = 0.0 end
  end
  return m
end

local function mvt(x, y, a, p, q, n)
  for i = 1, n do
    for j = 1, n do x[i] = x[i] + a[i][j] * p[j] end
  end
  for i = 1, n do
    for j = 1, n do y[i] = y[i] + a[j][i] * q[j] end
  end
end

local function sum(v, n)
  local total = 0.0
  for i = 1, n do total = total + v[i] end
  return total
end

local n, rounds = io.read("*n", "*n")
local a = new_matrix(n, n)
local x = {}
local y = {}
local p = {}
local q = {}
for i = 1, n do
  x[i] = i % 5 / 5.0
  y[i] = i % 9 / 9.0
  p[i] = i % 13 / 13.0
  q[i] = i % 7 / 7.0
  for j = 1, n do a[i][j] = (i * j + 4 * j) % 41 / 41.0 end
end
for _ = 1, rounds do mvt(x, y, a, p, q, n) end
local first = sum(x, n)
local second = sum(y, n)
print(string.format("%.4f %.4f", first, second))
