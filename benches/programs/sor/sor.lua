-- Successive over-relaxation on a square grid. The workload is from SciMark.

local function new_matrix(rows, columns)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do m[i][j] = 0.0 end
  end
  return m
end

local function relax(grid, n, omega)
  local share = omega / 4.0
  local keep = 1.0 - omega
  for i = 2, n - 1 do
    for j = 2, n - 1 do
      local around = grid[i - 1][j] + grid[i + 1][j] + grid[i][j - 1] + grid[i][j + 1]
      grid[i][j] = share * around + keep * grid[i][j]
    end
  end
end

local n, sweeps = io.read("*n", "*n")
local grid = new_matrix(n, n)
for i = 1, n do
  for j = 1, n do grid[i][j] = (i * j + 3 * i) % 23 / 23.0 end
end
for _ = 1, sweeps do relax(grid, n, 1.25) end
local total = 0.0
for i = 1, n do
  for j = 1, n do total = total + grid[i][j] end
end
print(string.format("%.6f", total))
