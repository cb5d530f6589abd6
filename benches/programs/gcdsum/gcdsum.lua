local columns, rows = io.read("*n", "*n")
local total, coprime = 0, 0
for row = 1, rows do
  for column = 1, columns do
    local a, b = row, column
    while b ~= 0 do
      a, b = b, a % b
    end
    total = (total + a) % 1000000007
    if a == 1 then coprime = coprime + 1 end
  end
end
print(string.format("sum %d, coprime pairs %d", total, coprime))
