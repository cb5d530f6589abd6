-- A rank-two update of a matrix, then two products with vectors. The workload is from PolyBench.

local function new_matrix(rows, columns)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do m[i][j] = 0.0 end
  end
  return m
end

local n, rounds = io.read("*n", "*n")
local a = new_matrix(n, n)
local u1 = {}
local v1 = {}
local u2 = {}
local v2 = {}
local w = {}
local x = {}
local y = {}
local z = {}
for i = 1, n do
  u1[i] = i % 7 / 70.0
  v1[i] = i % 11 / 110.0
  u2[i] = i % 13 / 130.0
  v2[i] = i % 5 / 50.0 - 0.08
  y[i] = i % 17 / 17.0
  z[i] = i % 3 / 3.0
  for j = 1, n do a[i][j] = (i * j + i) % 19 / 19.0 end
end
local alpha = 0.015
local beta = 0.012
local total = 0.0
for _ = 1, rounds do
  for i = 1, n do
    x[i] = 0.0
    w[i] = 0.0
  end
  for i = 1, n do
    for j = 1, n do a[i][j] = a[i][j] + (u1[i] * v1[j] + u2[i] * v2[j]) end
  end
  for i = 1, n do
    for j = 1, n do x[i] = x[i] + beta * a[j][i] * y[j] end
  end
  for i = 1, n do x[i] = x[i] + z[i] end
  for i = 1, n do
    for j = 1, n do w[i] = w[i] + alpha * a[i][j] * x[j] end
  end
  for i = 1, n do total = total + w[i] end
end
print(string.format("%.4f", total))
