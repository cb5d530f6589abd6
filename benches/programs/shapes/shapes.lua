local function class(parent)
  local methods = setmetatable({}, parent)
  methods.__index = methods
  return methods
end

local Shape = class()
function Shape:area() return 0.0 end
function Shape:corners() return 0 end

local Circle = class(Shape)
function Circle.new(radius) return setmetatable({ radius = radius }, Circle) end
function Circle:area() return 3.14159 * self.radius * self.radius end

local Rectangle = class(Shape)
function Rectangle.new(width, height)
  return setmetatable({ width = width, height = height }, Rectangle)
end
function Rectangle:area() return self.width * self.height end
function Rectangle:corners() return 4 end

local Triangle = class(Shape)
function Triangle.new(width, height)
  return setmetatable({ width = width, height = height }, Triangle)
end
function Triangle:area() return 0.5 * self.width * self.height end
function Triangle:corners() return 3 end

local n, rounds = io.read("*n", "*n")
local shapes, seed = {}, 42
for i = 1, n do
  seed = seed * 16807 % 2147483647
  local size = seed % 100 / 10
  if seed % 3 == 0 then
    shapes[i] = Circle.new(size)
  elseif seed % 3 == 1 then
    shapes[i] = Rectangle.new(size, size + 1.5)
  else
    shapes[i] = Triangle.new(size, size + 2.5)
  end
end
local area, corners = 0.0, 0
for _ = 1, rounds do
  for i = 1, n do
    local shape = shapes[i]
    area = area + shape:area()
    corners = corners + shape:corners()
  end
end
print(string.format("area %d, corners %d", math.floor(area), corners))
