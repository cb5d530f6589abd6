local function build(depth)
  if depth == 0 then return {} end
  return { left = build(depth - 1), right = build(depth - 1) }
end

local function count(node)
  if node.left == nil then return 1 end
  return 1 + count(node.left) + count(node.right)
end

local deepest, rounds = io.read("*n", "*n")
local kept = build(deepest)
for depth = 4, deepest, 4 do
  local trees, nodes = math.floor(rounds * 2 ^ (deepest - depth)), 0
  for _ = 1, trees do
    nodes = nodes + count(build(depth))
  end
  print(string.format("%d trees of depth %d: %d nodes", trees, depth, nodes))
end
print(string.format("kept %d nodes", count(kept)))
