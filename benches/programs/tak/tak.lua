local function tak(x, y, z)
  if y >= x then return z end
  return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y))
end

local largest = io.read("*n")
for n = 1, largest do
  print(string.format("%d %d", n, tak(3 * n, 2 * n, n)))
end
