local sqrt = math.sqrt
local DT = 0.001

local function body(x, y, z, vx, vy, vz, mass)
  return { x = x, y = y, z = z, vx = vx, vy = vy, vz = vz, mass = mass }
end

local function attract(b, other)
  local dx, dy, dz = other.x - b.x, other.y - b.y, other.z - b.z
  local squared = dx * dx + dy * dy + dz * dz
  local pull = DT * other.mass / (squared * sqrt(squared))
  b.vx = b.vx + dx * pull
  b.vy = b.vy + dy * pull
  b.vz = b.vz + dz * pull
end

local function move(b)
  b.x = b.x + DT * b.vx
  b.y = b.y + DT * b.vy
  b.z = b.z + DT * b.vz
end

local steps = io.read("*n")
local bodies = {
  body(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0),
  body(1.0, 0.0, 0.02, 0.0, 1.0, 0.01, 0.0001),
  body(0.0, 2.5, -0.05, -0.63, 0.0, 0.02, 0.0009),
  body(-6.0, 0.0, 0.1, 0.0, -0.41, -0.01, 0.0003),
}
for _ = 1, steps do
  for i = 1, #bodies do
    for j = 1, #bodies do
      if i ~= j then attract(bodies[i], bodies[j]) end
    end
  end
  for i = 1, #bodies do move(bodies[i]) end
end
for _, b in ipairs(bodies) do
  print(string.format("%.6f %.6f %.6f", b.x, b.y, b.z))
end
