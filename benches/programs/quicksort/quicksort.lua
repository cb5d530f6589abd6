local floor = math.floor

local function quicksort(items, low, high)
  if low >= high then return end
  local pivot = items[floor((low + high) / 2)]
  local i, j = low, high
  while i <= j do
    while items[i] < pivot do i = i + 1 end
    while items[j] > pivot do j = j - 1 end
    if i <= j then
      items[i], items[j] = items[j], items[i]
      i, j = i + 1, j - 1
    end
  end
  quicksort(items, low, j)
  quicksort(items, i, high)
end

local n, rounds = io.read("*n", "*n")
local seed = 42
for _ = 1, rounds do
  local items = {}
  for i = 1, n do
    seed = seed * 16807 % 2147483647
    items[i] = seed % 1000000
  end
  quicksort(items, 1, n)
  local checksum = 0
  for i = 1, n do checksum = (checksum * 31 + items[i]) % 1000003 end
  print(string.format("%d to %d, checksum %d", items[1], items[n], checksum))
end
