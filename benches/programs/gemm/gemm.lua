-- The general matrix product C = alpha A B + beta C. The workload is from PolyBench.

local function new_matrix(rows, columns)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do m[i][j] = 0.0 end
  end
  return m
end

local function filled(n, seed)
  local m = new_matrix(n, n)
  for i = 1, n do
    for j = 1, n do m[i][j] = (i * j + seed * j) % 29 / 29.0 end
  end
  return m
end

local function gemm(alpha, a, b, beta, c, n)
  for i = 1, n do
    for j = 1, n do c[i][j] = c[i][j] * beta end
    for k = 1, n do
      for j = 1, n do c[i][j] = c[i][j] + alpha * a[i][k] * b[k][j] end
    end
  end
end

local n, rounds = io.read("*n", "*n")
local a = filled(n, 2)
local b = filled(n, 5)
local c = new_matrix(n, n)
for _ = 1, rounds do gemm(0.3, a, b, 0.9, c, n) end
local total = 0.0
for i = 1, n do
  for j = 1, n do total = total + c[i][j] end
end
print(string.format("%.4f", total))
