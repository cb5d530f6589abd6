local LIMIT = 200

local function escape_time(cx, cy)
  local x, y = 0.0, 0.0
  for i = 0, LIMIT - 1 do
    if x * x + y * y > 4.0 then return i end
    x, y = x * x - y * y + cx, 2.0 * x * y + cy
  end
  return LIMIT
end

local size = io.read("*n")
local inside, total = 0, 0
for row = 0, size - 1 do
  for column = 0, size - 1 do
    local steps = escape_time(3.0 * column / size - 2.0, 3.0 * row / size - 1.5)
    total = total + steps
    if steps == LIMIT then inside = inside + 1 end
  end
end
print(string.format("%d points inside, %d steps", inside, total))
