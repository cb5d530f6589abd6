local sqrt = math.sqrt

local function height(x)
  return sqrt(4.0 - x * x)
end

local function simpson(low, high, strips)
  local width = (high - low) / strips
  local total = height(low) + height(high)
  for i = 1, strips - 1 do
    local weight = i % 2 == 1 and 4.0 or 2.0
    total = total + weight * height(low + i * width)
  end
  return total * width / 3.0
end

local pairs_of_strips = io.read("*n")
print(string.format("%.12f", simpson(0.0, 2.0, 2 * pairs_of_strips)))
