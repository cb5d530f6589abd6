local limit = io.read("*n")
local count, largest = 0, 0
for n = 2, limit do
  local prime, divisor = true, 2
  while prime and divisor * divisor <= n do
    if n % divisor == 0 then prime = false end
    divisor = divisor + 1
  end
  if prime then
    count = count + 1
    largest = n
  end
end
print(string.format("%d primes, the largest is %d", count, largest))
