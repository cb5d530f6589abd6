-- Gauss-Seidel nine-point smoothing of a square, in place. The workload is from PolyBench.

local function new_matrix(rows, columns)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do m[i][j] = 0.0 end
  end
  return m
end

local n, steps = io.read("*n", "*n")
local a = new_matrix(n, n)
for i = 1, n do
  for j = 1, n do a[i][j] = (i * j + 2 * j) % 47 / 4.7 end
end
for _ = 1, steps do
  for i = 2, n - 1 do
    for j = 2, n - 1 do
      local above = a[i - 1][j - 1] + a[i - 1][j] + a[i - 1][j + 1]
      local level = a[i][j - 1] + a[i][j] + a[i][j + 1]
      local below = a[i + 1][j - 1] + a[i + 1][j] + a[i + 1][j + 1]
      a[i][j] = (above + level + below) / 9.0
    end
  end
end
local total = 0.0
for i = 1, n do
  for j = 1, n do total = total + a[i][j] end
end
print(string.format("%.6f", total))
