local games = io.read("*n")
local seed, wins, rolls, streak, worst = 42, 0, 0, 0, 0
for _ = 1, games do
  local point, playing, won = 0, true, false
  while playing do
    local roll = 0
    for _ = 1, 2 do
      seed = 16807 * (seed % 127773) - 2836 * math.floor(seed / 127773)
      if seed < 0 then seed = seed + 2147483647 end
      roll = roll + seed % 6 + 1
    end
    rolls = rolls + 1
    if point == 0 then
      if roll == 7 or roll == 11 then
        won, playing = true, false
      elseif roll == 2 or roll == 3 or roll == 12 then
        won, playing = false, false
      else
        point = roll
      end
    elseif roll == point or roll == 7 then
      won, playing = roll == point, false
    end
  end
  if won then
    wins, streak = wins + 1, 0
  else
    streak = streak + 1
    if streak > worst then worst = streak end
  end
end
print(string.format("%d wins in %d rolls, at worst %d losses in a row", wins, rolls, worst))
