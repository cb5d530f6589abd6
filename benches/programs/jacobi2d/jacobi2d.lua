-- Jacobi's five-point smoothing of a square whose edges stay at zero. The workload is from PolyBench.

local function new_matrix(rows, columns)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do m[i][j] = 0.0 end
  end
  return m
end

local function smooth(fresh, old, n)
  for i = 2, n - 1 do
    for j = 2, n - 1 do
      fresh[i][j] = 0.2 * (old[i][j] + old[i][j - 1] + old[i][j + 1] + old[i - 1][j] + old[i + 1][j])
    end
  end
end

local n, steps = io.read("*n", "*n")
local a = new_matrix(n, n)
local b = new_matrix(n, n)
for i = 2, n - 1 do
  for j = 2, n - 1 do a[i][j] = (i * j + i) % 43 / 4.3 end
end
for _ = 1, steps do
  smooth(b, a, n)
  smooth(a, b, n)
end
local total = 0.0
for i = 1, n do
  for j = 1, n do total = total + a[i][j] end
end
print(string.format("%.6f", total))
