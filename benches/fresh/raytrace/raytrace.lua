local function vec(x, y, z) return { x = x, y = y, z = z } end
local function plus(a, b) return vec(a.x + b.x, a.y + b.y, a.z + b.z) end
local function minus(a, b) return vec(a.x - b.x, a.y - b.y, a.z - b.z) end
local function scale(a, k) return vec(a.x * k, a.y * k, a.z * k) end
local function dot(a, b) return a.x * b.x + a.y * b.y + a.z * b.z end
local function unit(a) return scale(a, 1.0 / math.sqrt(dot(a, a))) end

local FAR = 1000000.0
local sun = vec(0.48, 0.8, -0.36)
local ground = { centre = vec(0.0, -1001.0, 5.0), radius = 1000.0, shine = 0.2 }
local left = { centre = vec(-2.1, 0.0, 5.5), radius = 1.0, shine = 0.5 }
local middle = { centre = vec(0.0, 0.0, 4.5), radius = 1.0, shine = 0.8 }
local right = { centre = vec(1.7, -0.4, 3.8), radius = 0.6, shine = 0.3 }

local function closer(best, target, origin, direction)
  local offset = minus(target.centre, origin)
  local along = dot(offset, direction)
  local inside = along * along - dot(offset, offset) + target.radius * target.radius
  if inside < 0.0 then return best end
  local distance = along - math.sqrt(inside)
  if distance > 0.0001 and distance < best.distance then
    return { distance = distance, target = target }
  end
  return best
end

local function nearest(origin, direction)
  local best = { distance = FAR, target = ground }
  best = closer(best, ground, origin, direction)
  best = closer(best, left, origin, direction)
  best = closer(best, middle, origin, direction)
  return closer(best, right, origin, direction)
end

local function trace(origin, direction, bounces)
  local found = nearest(origin, direction)
  if found.distance == FAR then return 0.5 + 0.3 * direction.y end
  local point = plus(origin, scale(direction, found.distance))
  local normal = unit(minus(point, found.target.centre))
  local light = 0.1
  if nearest(point, sun).distance == FAR then
    light = light + 0.9 * math.max(0.0, dot(normal, sun))
  end
  if bounces == 0 then return light end
  local mirrored = minus(direction, scale(normal, 2.0 * dot(direction, normal)))
  local shine = found.target.shine
  return (1.0 - shine) * light + shine * trace(point, mirrored, bounces - 1)
end

local side = io.read("*n")
local eye, total = vec(0.0, 0.0, 0.0), 0.0
for row = 0, side - 1 do
  for column = 0, side - 1 do
    total = total + trace(eye, unit(vec(column / side - 0.5, 0.5 - row / side, 1.0)), 4)
  end
end
print(string.format("%.9f", total / (side * side)))
