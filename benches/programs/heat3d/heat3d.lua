-- The heat equation in a cube, by a seven-point stencil. The workload is from PolyBench.

local function new_matrix(rows, columns)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do m[i][j] = 0.0 end
  end
  return m
end

local function new_cube(n)
  local c = {}
  for i = 1, n do c[i] = new_matrix(n, n) end
  return c
end

local function diffuse(fresh, old, n)
  for i = 2, n - 1 do
    for j = 2, n - 1 do
      for k = 2, n - 1 do
        local here = old[i][j][k]
        local dx = old[i + 1][j][k] - 2.0 * here + old[i - 1][j][k]
        local dy = old[i][j + 1][k] - 2.0 * here + old[i][j - 1][k]
        local dz = old[i][j][k + 1] - 2.0 * here + old[i][j][k - 1]
        fresh[i][j][k] = here + 0.125 * (dx + dy + dz)
      end
    end
  end
end

local n, steps = io.read("*n", "*n")
local a = new_cube(n)
local b = new_cube(n)
for i = 1, n do
  for j = 1, n do
    for k = 1, n do
      a[i][j][k] = (i * j + 5 * k) % 31 / 3.1
      b[i][j][k] = a[i][j][k]
    end
  end
end
for _ = 1, steps do
  diffuse(b, a, n)
  diffuse(a, b, n)
end
local total = 0.0
for i = 1, n do
  for j = 1, n do
    for k = 1, n do total = total + a[i][j][k] end
  end
end
print(string.format("%.6f", total))
