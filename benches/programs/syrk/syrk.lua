-- The symmetric update C = alpha A A' + beta C, on the lower triangle. The workload is from PolyBench.

local function new_matrix(rows, columns)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do m[i][j] = 0.0 end
  end
  return m
end

local n, depth, rounds = io.read("*n", "*n", "*n")
local a = new_matrix(n, depth)
local c = new_matrix(n, n)
for i = 1, n do
  for k = 1, depth do a[i][k] = (i * k + 5) % 23 / 23.0 end
  for j = 1, n do c[i][j] = (i + j) % 9 / 9.0 end
end
local alpha = 0.7
local beta = 0.95
for _ = 1, rounds do
  for i = 1, n do
    for j = 1, i do c[i][j] = c[i][j] * beta end
    for k = 1, depth do
      for j = 1, i do c[i][j] = c[i][j] + alpha * a[i][k] * a[j][k] end
    end
  end
end
local total = 0.0
for i = 1, n do
  for j = 1, i do total = total + c[i][j] end
end
print(string.format("%.4f", total))
