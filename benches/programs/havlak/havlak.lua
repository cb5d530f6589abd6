-- Finds the nested loops of a control-flow graph: Havlak, from the "Are We Fast Yet" suite.
local seed = 42

local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local function add(list, value) list[#list + 1] = value end

local function add_once(list, value)
  for i = 1, #list do
    if list[i] == value then return end
  end
  add(list, value)
end

local function class()
  local methods = {}
  methods.__index = methods
  return methods
end

local Block, Graph, Loop, Node, Finder = class(), class(), class(), class(), class()

function Block.new(id) return setmetatable({ id = id, sources = {}, targets = {} }, Block) end

function Block:jump_to(target)
  add(self.targets, target)
  add(target.sources, self)
end

function Graph.new() return setmetatable({ blocks = {} }, Graph) end

function Graph:new_block()
  local block = Block.new(#self.blocks + 1)
  add(self.blocks, block)
  return block
end

function Graph:after(source)
  local block = self:new_block()
  source:jump_to(block)
  return block
end

-- Adds a sequence, a branch or a loop after `start`, and gives its last block.
function Graph:grow(start, depth)
  if depth == 0 then return self:after(start) end
  local kind = random(16)
  if kind < 4 then return self:grow(self:grow(start, depth - 1), depth - 1) end
  if kind < 8 then
    local meeting = self:after(self:grow(start, depth - 1))
    self:grow(start, depth - 1):jump_to(meeting)
    return meeting
  end
  local header = self:after(start)
  local latch = self:grow(self:grow(header, depth - 1), depth - 1)
  latch:jump_to(header)
  -- A second way in makes the loop irreducible.
  if kind == 15 then start:jump_to(latch) end
  return self:after(latch)
end

function Loop.new() return setmetatable({ blocks = 1, reducible = true }, Loop) end

function Loop:depth()
  if not self.outer then return 1 end
  return 1 + self.outer:depth()
end

-- A block in the depth-first tree, and in the sets into which finished loops are merged.
function Node.new(block, number)
  local node = { block = block, number = number, last = 0, seen_by = 0, back_edges = {}, other_edges = {} }
  return setmetatable(node, Node)
end

function Node:is_above(other) return self.number <= other.number and other.number <= self.last end

function Node:find()
  if not self.leader then return self end
  self.leader = self.leader:find()
  return self.leader
end

function Finder.new(graph)
  local self = setmetatable({ node_of = {}, order = {}, loops = {} }, Finder)
  for i = 1, #graph.blocks do self.node_of[i] = false end
  self:visit(graph.blocks[1])
  for _, node in ipairs(self.order) do self:sort_edges(node) end
  for i = #self.order, 1, -1 do
    local node = self.order[i]
    if #node.back_edges > 0 then self:collapse(node) end
  end
  return self
end

function Finder:visit(block)
  local node = Node.new(block, #self.order + 1)
  self.node_of[block.id] = node
  add(self.order, node)
  for _, target in ipairs(block.targets) do
    if not self.node_of[target.id] then self:visit(target) end
  end
  node.last = #self.order
end

function Finder:sort_edges(node)
  for _, block in ipairs(node.block.sources) do
    local source = self.node_of[block.id]
    add(node:is_above(source) and node.back_edges or node.other_edges, source)
  end
end

local function include(body, header, node)
  if node ~= header and node.seen_by ~= header.number then
    node.seen_by = header.number
    add(body, node)
  end
end

function Finder:collapse(header)
  local found, body = Loop.new(), {}
  for _, edge in ipairs(header.back_edges) do include(body, header, edge:find()) end
  for _, node in ipairs(body) do
    for _, edge in ipairs(node.other_edges) do
      local source = edge:find()
      if header:is_above(source) then
        include(body, header, source)
      else
        found.reducible = false
        add_once(header.other_edges, source)
      end
    end
  end
  for _, node in ipairs(body) do
    node.leader = header
    if node.heads then node.heads.outer = found else found.blocks = found.blocks + 1 end
  end
  header.heads = found
  add(self.loops, found)
end

local regions, depth, rounds = io.read("*n", "*n", "*n")
local graph = Graph.new()
local entry = graph:new_block()
local finish = graph:new_block()
for _ = 1, regions do graph:grow(entry, depth):jump_to(finish) end
local count, irreducible, weight = 0, 0, 0
for _ = 1, rounds do
  local loops = Finder.new(graph).loops
  count = count + #loops
  for _, found in ipairs(loops) do
    if not found.reducible then irreducible = irreducible + 1 end
    weight = weight + found.blocks * found:depth()
  end
end
print(string.format("blocks %d, loops %d, irreducible %d, weight %d", #graph.blocks, count, irreducible, weight))
