local column_taken, rising_taken, falling_taken = {}, {}, {}
for i = 1, 40 do
  column_taken[i], rising_taken[i], falling_taken[i] = false, false, false
end

local function place(row, n)
  if row == n then return 1 end
  local ways = 0
  for column = 1, n do
    local rising, falling = row + column, row - column + n + 1
    if not (column_taken[column] or rising_taken[rising] or falling_taken[falling]) then
      column_taken[column], rising_taken[rising], falling_taken[falling] = true, true, true
      ways = ways + place(row + 1, n)
      column_taken[column], rising_taken[rising], falling_taken[falling] = false, false, false
    end
  end
  return ways
end

local largest, rounds = io.read("*n", "*n")
for _ = 1, rounds do
  for n = 1, largest do
    print(string.format("%d queens: %d", n, place(0, n)))
  end
end
