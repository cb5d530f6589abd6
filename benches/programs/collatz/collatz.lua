local floor = math.floor

local limit, rounds = io.read("*n", "*n")
for _ = 1, rounds do
  local best, longest = 1, 0
  for first = 1, limit - 1 do
    local n, steps = first, 0
    while n ~= 1 do
      if n % 2 == 0 then
        n = floor(n / 2)
      else
        n = 3 * n + 1
      end
      steps = steps + 1
    end
    if steps > longest then
      best, longest = first, steps
    end
  end
  print(string.format("below %d: %d takes %d steps", limit, best, longest))
  limit = limit - 1
end
