-- Solves the Towers of Hanoi on linked piles of disks: Towers, from the "Are We Fast Yet" suite.
local Towers = {}
Towers.__index = Towers

function Towers.new(disks)
  local self = setmetatable({ tops = {}, moves = 0 }, Towers)
  for size = disks, 1, -1 do self:put({ size = size }, 1) end
  return self
end

function Towers:put(disk, peg)
  local top = self.tops[peg]
  if top and top.size <= disk.size then error("a disk on a smaller one") end
  disk.below = top
  self.tops[peg] = disk
end

function Towers:take(peg)
  local top = self.tops[peg]
  if not top then error("an empty peg") end
  self.tops[peg] = top.below
  top.below = nil
  return top
end

function Towers:move(disks, source, target)
  if disks == 1 then
    self:put(self:take(source), target)
    self.moves = self.moves + 1
  else
    local spare = 6 - source - target
    self:move(disks - 1, source, spare)
    self:move(1, source, target)
    self:move(disks - 1, spare, target)
  end
end

function Towers:weight(peg)
  local weight, disk = 0, self.tops[peg]
  while disk do
    weight = weight + disk.size
    disk = disk.below
  end
  return weight
end

local disks, rounds = io.read("*n", "*n")
local moves, weight = 0, 0
for turn = 1, rounds do
  local towers = Towers.new(disks)
  local target = 2 + turn % 2
  towers:move(disks, 1, target)
  moves = moves + towers.moves
  weight = weight + towers:weight(target)
end
print(string.format("moves %d, weight %d", moves, weight))
