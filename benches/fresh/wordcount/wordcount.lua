local Table = {}
Table.__index = Table

function Table.new(size)
  local buckets = {}
  for slot = 1, size do buckets[slot] = false end
  return setmetatable({ buckets = buckets, size = size, distinct = 0 }, Table)
end

function Table:add(word)
  local hash = 0
  for i = 1, #word do hash = (hash * 31 + word:byte(i)) % 1000003 end
  local slot = hash % self.size + 1
  local entry = self.buckets[slot]
  while entry do
    if entry.word == word then
      entry.count = entry.count + 1
      return
    end
    entry = entry.next
  end
  self.buckets[slot] = { word = word, count = 1, next = self.buckets[slot] }
  self.distinct = self.distinct + 1
end

function Table:commonest()
  local best
  for slot = 1, self.size do
    local entry = self.buckets[slot]
    while entry do
      if not best or entry.count > best.count then best = entry end
      entry = entry.next
    end
  end
  return best
end

local syllables = { "ba", "ka", "da", "ga", "la", "ma", "ni", "po", "si", "tu", "ngay", "han" }
local seed = 42

local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local function random_word()
  local word = ""
  for _ = 1, 1 + random(4) do word = word .. syllables[1 + random(#syllables)] end
  return word
end

local words = io.read("*n")
local counts = Table.new(8191)
for _ = 1, words do counts:add(random_word()) end
local best = counts:commonest()
print(string.format("%d different words, %s came %d times", counts.distinct, best.word, best.count))
