local function game(first, last)
  local pieces = {}
  for i = first, last do
    if i % 15 == 0 then
      pieces[#pieces + 1] = "FizzBuzz"
    elseif i % 3 == 0 then
      pieces[#pieces + 1] = "Fizz"
    elseif i % 5 == 0 then
      pieces[#pieces + 1] = "Buzz"
    else
      pieces[#pieces + 1] = tostring(i)
    end
    pieces[#pieces + 1] = ", "
  end
  return table.concat(pieces)
end

local byte = string.byte
local Z = byte("z")

local n, rounds = io.read("*n", "*n")
local length, found = 0, 0
for first = 1, rounds do
  local text = game(first, first + n)
  length = length + #text
  for i = 1, #text do
    if byte(text, i) == Z then found = found + 1 end
  end
end
print(string.format("%d characters, %d of them z", length, found))
