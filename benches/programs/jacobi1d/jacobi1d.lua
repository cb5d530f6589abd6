-- Jacobi's three-point smoothing along a line. The workload is from PolyBench.

local n, steps = io.read("*n", "*n")
local a = {}
local b = {}
for i = 1, n do
  a[i] = 1.0 + i * i % 97 / 97.0
  b[i] = a[i]
end
for _ = 1, steps do
  for i = 2, n - 1 do b[i] = 0.333333 * (a[i - 1] + a[i] + a[i + 1]) end
  for i = 2, n - 1 do a[i] = 0.333333 * (b[i - 1] + b[i] + b[i + 1]) end
end
local total = 0.0
for i = 1, n do total = total + a[i] end
print(string.format("%.6f", total))
