local max = math.max
local seed = 42

local function random_strand(length)
  local strand = {}
  for i = 1, length do
    seed = seed * 16807 % 2147483647
    strand[i] = seed % 4
  end
  return strand
end

local function longest_common(a, b)
  local lengths = {}
  for i = 0, #a do
    local row = {}
    for j = 0, #b do row[j] = 0 end
    lengths[i] = row
  end
  for i = 1, #a do
    for j = 1, #b do
      if a[i] == b[j] then
        lengths[i][j] = lengths[i - 1][j - 1] + 1
      else
        lengths[i][j] = max(lengths[i - 1][j], lengths[i][j - 1])
      end
    end
  end
  return lengths[#a][#b]
end

local length, rounds = io.read("*n", "*n")
for _ = 1, rounds do
  local a = random_strand(length)
  local b = random_strand(length)
  print(longest_common(a, b))
end
