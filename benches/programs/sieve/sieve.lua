local function count_primes(limit)
  local crossed = {}
  for i = 1, limit do crossed[i] = false end
  for i = 2, math.floor(math.sqrt(limit)) do
    if not crossed[i] then
      for j = i * i, limit, i do crossed[j] = true end
    end
  end
  local count = 0
  for i = 2, limit do
    if not crossed[i] then count = count + 1 end
  end
  return count
end

local limit, rounds = io.read("*n", "*n")
local total = 0
for round = 0, rounds - 1 do
  total = total + count_primes(limit + round % 100)
end
print(string.format("%d primes counted", total))
