-- Takeuchi's function on the lengths of linked lists: List, from the "Are We Fast Yet" suite.
local Link = {}
Link.__index = Link

function Link.new(value, next) return setmetatable({ value = value, next = next }, Link) end

function Link:sum()
  if not self.next then return self.value end
  return self.value + self.next:sum()
end

local function chain(length, base)
  if length == 0 then return nil end
  return Link.new(base + length, chain(length - 1, base))
end

local function shorter(a, b)
  while b do
    if not a then return true end
    a, b = a.next, b.next
  end
  return false
end

local function takeuchi(x, y, z)
  if not shorter(y, x) then return z end
  return takeuchi(takeuchi(x.next, y, z), takeuchi(y.next, z, x), takeuchi(z.next, x, y))
end

local x, y, z, rounds = io.read("*n", "*n", "*n", "*n")
local total = 0
for turn = 1, rounds do
  total = total + takeuchi(chain(x, turn), chain(y, 2 * turn), chain(z, 3 * turn)):sum()
end
print(string.format("%d", total))
