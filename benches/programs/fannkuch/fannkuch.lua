local cards = {}

local function count_flips(deck)
  for i = 1, #deck do cards[i] = deck[i] end
  local flips = 0
  while cards[1] ~= 1 do
    local low, high = 1, cards[1]
    while low < high do
      cards[low], cards[high] = cards[high], cards[low]
      low, high = low + 1, high - 1
    end
    flips = flips + 1
  end
  return flips
end

local n = io.read("*n")
local deck, swaps = {}, {}
for i = 1, n do
  deck[i], swaps[i] = i, 1
end
local most, total, level = 0, 0, 2
while level <= n do
  if swaps[level] < level then
    local other = level % 2 == 0 and swaps[level] or 1
    deck[other], deck[level] = deck[level], deck[other]
    local flips = count_flips(deck)
    total = total + flips
    if flips > most then most = flips end
    swaps[level] = swaps[level] + 1
    level = 2
  else
    swaps[level] = 1
    level = level + 1
  end
end
print(string.format("%d flips, at most %d", total, most))
