-- Shortest paths between all pairs of towns, by Floyd and Warshall's method. The workload is from PolyBench.

local function new_matrix(rows, columns)
  local m = {}
  for i = 1, rows do
    m[i] = {}
    for j = 1, columns do m[i][j] = 0 end
  end
  return m
end

local function roads(n, seed)
  local distance = new_matrix(n, n)
  for i = 1, n do
    for j = 1, n do
      seed = (seed * 1021 + 77) % 1000003
      if seed % 10 == 0 then
        distance[i][j] = 1 + seed % 97
      else
        distance[i][j] = 9999
      end
    end
    distance[i][i] = 0
  end
  return distance
end

local function shorten(distance, n)
  for k = 1, n do
    for i = 1, n do
      for j = 1, n do
        local detour = distance[i][k] + distance[k][j]
        if detour < distance[i][j] then distance[i][j] = detour end
      end
    end
  end
end

local n, rounds = io.read("*n", "*n")
for round = 1, rounds do
  local distance = roads(n, round)
  shorten(distance, n)
  local total = 0
  for i = 1, n do
    for j = 1, n do total = total + distance[i][j] end
  end
  print(string.format("%d", total))
end
