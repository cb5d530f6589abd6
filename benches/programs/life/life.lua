local function step(board, n)
  local next_board = {}
  for row = 1, n do
    local up, down = (row + n - 2) % n + 1, row % n + 1
    next_board[row] = {}
    for column = 1, n do
      local left, right = (column + n - 2) % n + 1, column % n + 1
      local around = board[up][left] + board[up][column] + board[up][right]
        + board[row][left] + board[row][right]
        + board[down][left] + board[down][column] + board[down][right]
      local lives = around == 3 or (around == 2 and board[row][column] == 1)
      next_board[row][column] = lives and 1 or 0
    end
  end
  return next_board
end

local n, generations = io.read("*n", "*n")
local board, seed = {}, 42
for row = 1, n do
  board[row] = {}
  for column = 1, n do
    seed = seed * 16807 % 2147483647
    board[row][column] = seed % 2
  end
end
for _ = 1, generations do board = step(board, n) end
local alive = 0
for _, cells in ipairs(board) do
  for _, cell in ipairs(cells) do alive = alive + cell end
end
print(string.format("%d cells alive", alive))
