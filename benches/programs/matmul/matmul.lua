local function filled(n, seed)
  local m = {}
  for i = 0, n - 1 do
    local row = {}
    for j = 0, n - 1 do row[j + 1] = (i * j + i + seed) % 19 / 7.0 end
    m[i + 1] = row
  end
  return m
end

local function multiply(a, b)
  local n, c = #a, {}
  for i = 1, n do
    c[i] = {}
    for j = 1, n do
      local sum = 0.0
      for k = 1, n do sum = sum + a[i][k] * b[k][j] end
      c[i][j] = sum
    end
  end
  return c
end

local n, rounds = io.read("*n", "*n")
for round = 1, rounds do
  local product = multiply(filled(n, round), filled(n, round + 5))
  local total = 0.0
  for i = 1, n do
    for j = 1, n do total = total + product[i][j] end
  end
  print(string.format("%d", math.floor(total)))
end
