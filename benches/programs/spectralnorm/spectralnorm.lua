local function entry(i, j)
  return 1.0 / ((i + j - 2) * (i + j - 1) / 2 + i)
end

local function times(v, n)
  local result = {}
  for i = 1, n do
    local sum = 0.0
    for j = 1, n do sum = sum + entry(i, j) * v[j] end
    result[i] = sum
  end
  return result
end

local function times_transposed(v, n)
  local result = {}
  for i = 1, n do
    local sum = 0.0
    for j = 1, n do sum = sum + entry(j, i) * v[j] end
    result[i] = sum
  end
  return result
end

local n, rounds = io.read("*n", "*n")
local u, norm = {}, 0.0
for i = 1, n do u[i] = 1.0 end
for _ = 1, rounds do
  local v = times_transposed(times(u, n), n)
  local squares = 0.0
  for _, x in ipairs(v) do squares = squares + x * x end
  local size = math.sqrt(squares)
  for i = 1, n do u[i] = v[i] / size end
  norm = math.sqrt(size)
end
print(string.format("%d billionths", math.floor(norm * 1000000000)))
