-- Multiplies a vector by a matrix and then by its transpose. The workload is from PolyBench.

local function new_matrix(rows, columns)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do m[i][j] = 0.0 end
  end
  return m
end

local function atax(a, x, rows, columns)
  local y = {}
  for i = 1, columns do y[i] = 0.0 end
  for i = 1, rows do
    local dot = 0.0
    for j = 1, columns do dot = dot + a[i][j] * x[j] end
    for j = 1, columns do y[j] = y[j] + a[i][j] * dot end
  end
  return y
end

local rows, columns, rounds = io.read("*n", "*n", "*n")
local a = new_matrix(rows, columns)
for i = 1, rows do
  for j = 1, columns do a[i][j] = (i * j + j) % 31 / 310.0 end
end
local x = {}
local total = 0.0
for round = 1, rounds do
  for j = 1, columns do x[j] = (j + round) % 13 / 13.0 end
  local y = atax(a, x, rows, columns)
  for j = 1, columns do total = total + y[j] end
end
print(string.format("%.4f", total))
