-- Electromagnetic waves in a plane, by finite differences in time. The workload is from PolyBench.

local function new_matrix(rows, columns)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do m[i][j] = 0.0 end
  end
  return m
end

local rows, columns, steps = io.read("*n", "*n", "*n")
local ex = new_matrix(rows, columns)
local ey = new_matrix(rows, columns)
local hz = new_matrix(rows, columns)
for i = 1, rows do
  for j = 1, columns do hz[i][j] = (i * j + j) % 13 / 13.0 end
end
for step = 1, steps do
  for j = 1, columns do ey[1][j] = step % 20 / 20.0 - 0.475 end
  for i = 2, rows do
    for j = 1, columns do ey[i][j] = ey[i][j] - 0.5 * (hz[i][j] - hz[i - 1][j]) end
  end
  for i = 1, rows do
    for j = 2, columns do ex[i][j] = ex[i][j] - 0.5 * (hz[i][j] - hz[i][j - 1]) end
  end
  for i = 1, rows - 1 do
    for j = 1, columns - 1 do
      hz[i][j] = hz[i][j] - 0.7 * (ex[i][j + 1] - ex[i][j] + ey[i + 1][j] - ey[i][j])
    end
  end
end
local electric = 0.0
local magnetic = 0.0
for i = 1, rows do
  for j = 1, columns do
    electric = electric + (ex[i][j] * ex[i][j] + ey[i][j] * ey[i][j])
    magnetic = magnetic + hz[i][j] * hz[i][j]
  end
end
print(string.format("%.6f %.6f", electric, magnetic))
