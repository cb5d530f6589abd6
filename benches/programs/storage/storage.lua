-- Builds trees of lists and counts their cells: Storage, from the "Are We Fast Yet" suite.
local seed = 42

local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local Builder = {}
Builder.__index = Builder

function Builder.new() return setmetatable({ built = 0 }, Builder) end

function Builder:tree(depth)
  self.built = self.built + 1
  local list = {}
  if depth == 1 then
    -- A table keeps no nil, so an empty cell holds false.
    for i = 1, 1 + random(10) do list[i] = false end
  else
    for i = 1, 4 do list[i] = self:tree(depth - 1) end
  end
  return list
end

local function count_cells(tree)
  local cells = #tree
  for i = 1, #tree do
    if tree[i] then cells = cells + count_cells(tree[i]) end
  end
  return cells
end

local depth, rounds = io.read("*n", "*n")
local builder, cells = Builder.new(), 0
for _ = 1, rounds do cells = cells + count_cells(builder:tree(depth)) end
print(string.format("lists %d, cells %d", builder.built, cells))
