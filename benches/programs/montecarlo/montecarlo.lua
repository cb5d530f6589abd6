-- Estimates pi from random points, drawn by a lagged Fibonacci generator. The workload is from SciMark.

local history = {}
local older = 1
local newer = 13

local function start_random(seed)
  for i = 1, 17 do
    seed = (seed * 1021 + 77) % 1000003
    history[i] = seed * 997
  end
end

local function next_random()
  local value = history[older] - history[newer]
  if value < 0 then value = value + 1000000000 end
  history[older] = value
  older = older % 17 + 1
  newer = newer % 17 + 1
  return value / 1000000000.0
end

local samples = io.read("*n")
start_random(113)
local inside = 0
for _ = 1, samples do
  local x = next_random()
  local y = next_random()
  if x * x + y * y <= 1.0 then inside = inside + 1 end
end
local estimate = 4.0 * inside / samples
print(string.format("%d %.6f", inside, estimate))
