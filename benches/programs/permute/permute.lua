-- Sums first times last over the orders of a list: Permute, from the "Are We Fast Yet" suite.
local Permuter = {}
Permuter.__index = Permuter

function Permuter.new(size, base)
  local items = {}
  for i = 1, size do items[i] = base + i end
  return setmetatable({ calls = 0, ends = 0, items = items }, Permuter)
end

function Permuter:permute(n)
  local items = self.items
  self.calls = self.calls + 1
  if n == 0 then
    self.ends = self.ends + items[1] * items[#items]
  else
    self:permute(n - 1)
    for i = n, 1, -1 do
      items[n], items[i] = items[i], items[n]
      self:permute(n - 1)
      items[n], items[i] = items[i], items[n]
    end
  end
end

local size, rounds = io.read("*n", "*n")
local calls, ends = 0, 0
for turn = 1, rounds do
  local permuter = Permuter.new(size, turn % 10)
  permuter:permute(size)
  calls = calls + permuter.calls
  ends = ends + permuter.ends
end
print(string.format("calls %d, ends %d", calls, ends))
