local function push(heap, route)
  local child = #heap + 1
  heap[child] = route
  while child > 1 do
    local parent = math.floor(child / 2)
    if heap[parent].length <= heap[child].length then break end
    heap[parent], heap[child] = heap[child], heap[parent]
    child = parent
  end
end

local function pop(heap)
  local top, size = heap[1], #heap - 1
  heap[1] = heap[size + 1]
  heap[size + 1] = nil
  local parent = 1
  while 2 * parent <= size do
    local child = 2 * parent
    if child < size and heap[child + 1].length < heap[child].length then child = child + 1 end
    if heap[parent].length <= heap[child].length then break end
    heap[parent], heap[child] = heap[child], heap[parent]
    parent = child
  end
  return top
end

local seed = 42

local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local function distances_from(roads, start)
  local distances, waiting = {}, {}
  for town = 1, #roads do distances[town] = 1000000000 end
  distances[start] = 0
  push(waiting, { town = start, length = 0 })
  while #waiting > 0 do
    local here = pop(waiting)
    if here.length <= distances[here.town] then
      for _, road in ipairs(roads[here.town]) do
        local length = here.length + road.length
        if length < distances[road.town] then
          distances[road.town] = length
          push(waiting, { town = road.town, length = length })
        end
      end
    end
  end
  return distances
end

local towns, trips = io.read("*n", "*n")
local roads = {}
for town = 1, towns do
  roads[town] = { { town = town % towns + 1, length = 100 } }
  for _ = 1, 2 + random(5) do
    local destination = 1 + random(towns)
    table.insert(roads[town], { town = destination, length = 1 + random(100) })
  end
end
local total, longest = 0, 0
for _ = 1, trips do
  for _, distance in ipairs(distances_from(roads, 1 + random(towns))) do
    total = total + distance
    longest = math.max(longest, distance)
  end
end
print(string.format("total %d, longest %d", total, longest))
