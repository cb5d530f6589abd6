-- Multiplies vectors by a sparse matrix kept in compressed rows. The workload is from SciMark.

local function multiply(y, values, columns, starts, x, n)
  for i = 1, n do
    local sum = 0.0
    for k = starts[i], starts[i + 1] - 1 do sum = sum + values[k] * x[columns[k]] end
    y[i] = sum
  end
end

local n, width, rounds = io.read("*n", "*n", "*n")
local values = {}
local columns = {}
local starts = {}
local x = {}
local y = {}
local cell = 1
for i = 1, n do
  starts[i] = cell
  for k = 1, width do
    columns[cell] = 1 + (7 * i + k * math.floor(n / width)) % n
    values[cell] = (1 + (i + 3 * k) % 11) / 13.0
    cell = cell + 1
  end
  x[i] = i % 17 / 17.0
end
starts[n + 1] = cell
local total = 0.0
for round = 1, rounds do
  multiply(y, values, columns, starts, x, n)
  local place = round % n + 1
  total = total + y[place]
  x[place] = x[place] + 0.125
end
for i = 1, n do total = total + y[i] end
print(string.format("%.6f", total))
