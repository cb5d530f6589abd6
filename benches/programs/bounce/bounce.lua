-- Counts the bounces of balls in a box: Bounce, from the "Are We Fast Yet" suite.
local SIDE = 500
local seed = 42

local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local Ball = {}
Ball.__index = Ball

function Ball.new()
  local x = random(SIDE)
  local y = random(SIDE)
  local dx = random(300) - 150
  local dy = random(300) - 150
  return setmetatable({ x = x, y = y, dx = dx, dy = dy }, Ball)
end

function Ball:move()
  local hit = false
  self.x = self.x + self.dx
  self.y = self.y + self.dy
  if self.x > SIDE then
    self.x, self.dx, hit = SIDE, -math.abs(self.dx), true
  elseif self.x < 0 then
    self.x, self.dx, hit = 0, math.abs(self.dx), true
  end
  if self.y > SIDE then
    self.y, self.dy, hit = SIDE, -math.abs(self.dy), true
  elseif self.y < 0 then
    self.y, self.dy, hit = 0, math.abs(self.dy), true
  end
  return hit
end

local count, steps, rounds = io.read("*n", "*n", "*n")
local bounces, places = 0, 0
for _ = 1, rounds do
  local balls = {}
  for i = 1, count do balls[i] = Ball.new() end
  for _ = 1, steps do
    for _, ball in ipairs(balls) do
      if ball:move() then bounces = bounces + 1 end
    end
  end
  for _, ball in ipairs(balls) do places = places + ball.x + ball.y end
end
print(string.format("bounces %d, places %d", bounces, places))
