local Account = {}
Account.__index = Account

function Account.new(opening) return setmetatable({ balance = opening }, Account) end
function Account:available() return self.balance end
function Account:deposit(amount) self.balance = self.balance + amount end

function Account:withdraw(amount)
  if amount > self:available() then error("not enough money") end
  self.balance = self.balance - amount
end

local CreditAccount = setmetatable({}, Account)
CreditAccount.__index = CreditAccount

function CreditAccount.new(opening, limit)
  return setmetatable({ balance = opening, limit = limit }, CreditAccount)
end

function CreditAccount:available() return self.balance + self.limit end

local seed = 42

local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local function transfer(payer, payee, amount)
  payer:withdraw(amount)
  payee:deposit(amount)
end

local customers, transfers = io.read("*n", "*n")
local accounts = {}
for i = 1, customers do
  accounts[i] = i % 3 == 0 and CreditAccount.new(random(5000), 1000) or Account.new(random(5000))
end
local moved, refused, richest = 0, 0, 0
for _ = 1, transfers do
  local payer = accounts[1 + random(customers)]
  local payee = accounts[1 + random(customers)]
  local amount = 1 + random(200)
  if pcall(transfer, payer, payee, amount) then
    moved = moved + amount
  else
    refused = refused + 1
  end
end
for _, account in ipairs(accounts) do richest = math.max(richest, account.balance) end
print(string.format("moved %d, refused %d, richest %d", moved, refused, richest))
