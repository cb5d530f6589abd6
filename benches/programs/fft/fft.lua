-- Fast Fourier transforms of a signal, there and back. The workload is from SciMark.

local function transform(re, im, n, sign)
  local j = 1
  for i = 1, n - 1 do
    if i < j then
      re[i], re[j] = re[j], re[i]
      im[i], im[j] = im[j], im[i]
    end
    local bit = math.floor(n / 2)
    while bit < j do
      j = j - bit
      bit = math.floor(bit / 2)
    end
    j = j + bit
  end
  local half = 1
  while half < n do
    local c = math.cos(math.pi / half)
    local s = sign * math.sin(math.pi / half)
    local wr = 1.0
    local wi = 0.0
    for k = 1, half do
      for a = k, n, 2 * half do
        local b = a + half
        local tr = wr * re[b] - wi * im[b]
        local ti = wr * im[b] + wi * re[b]
        re[b] = re[a] - tr
        im[b] = im[a] - ti
        re[a] = re[a] + tr
        im[a] = im[a] + ti
      end
      local turned = wr * c - wi * s
      wi = wr * s + wi * c
      wr = turned
    end
    half = half * 2
  end
end

local n, rounds = io.read("*n", "*n")
local re = {}
local im = {}
for i = 1, n do
  re[i] = i * 37 % 101 / 101.0
  im[i] = 0.0
end
local power = 0.0
for round = 1, rounds do
  transform(re, im, n, -1.0)
  local bin = round % n + 1
  power = power + (re[bin] * re[bin] + im[bin] * im[bin]) / n
  transform(re, im, n, 1.0)
  for i = 1, n do
    re[i] = re[i] / n
    im[i] = im[i] / n
  end
end
local total = 0.0
for i = 1, n do total = total + re[i] * (i % 7) end
print(string.format("%.3f %.3f", power, total))
