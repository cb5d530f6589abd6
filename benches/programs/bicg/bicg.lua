-- The two matrix-vector products of a biconjugate gradient step. The workload is from PolyBench.

local function new_matrix(rows, columns)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do m[i][j] = 0.0 end
  end
  return m
end

local rows, columns, rounds = io.read("*n", "*n", "*n")
local a = new_matrix(rows, columns)
local p = {}
local s = {}
local q = {}
local r = {}
for i = 1, rows do
  for j = 1, columns do a[i][j] = (i * j + 2 * i) % 37 / 37.0 end
end
local across = 0.0
local down = 0.0
for round = 1, rounds do
  for j = 1, columns do
    p[j] = (j + round) % 11 / 11.0
    s[j] = 0.0
  end
  for i = 1, rows do
    r[i] = (i + round) % 7 / 7.0
    q[i] = 0.0
  end
  for i = 1, rows do
    for j = 1, columns do
      s[j] = s[j] + r[i] * a[i][j]
      q[i] = q[i] + a[i][j] * p[j]
    end
  end
  for i = 1, rows do across = across + q[i] end
  for j = 1, columns do down = down + s[j] end
end
print(string.format("%.4f %.4f", across, down))
