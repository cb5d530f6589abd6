-- Parses generated JSON into objects and counts them: Json, from the "Are We Fast Yet" suite.
local seed = 42

local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local WORDS = { "tea", "green apple", "rope", 'a \\"long\\" way', "lamp", "two\\nlines" }
local LITERALS = { "true", "false", "null" }

local function generate(depth)
  if depth == 0 then
    local kind = random(5)
    if kind < 2 then return string.format("%d", random(2000) - 500) end
    if kind < 4 then return '"' .. WORDS[1 + random(6)] .. '"' end
    return LITERALS[1 + random(3)]
  end
  local named = random(2) == 0
  local parts = {}
  for i = 1, 2 + random(5) do
    parts[i] = generate(random(depth))
    if named then parts[i] = '"key' .. i .. '": ' .. parts[i] end
  end
  if named then return "{" .. table.concat(parts, ", ") .. "}" end
  return "[" .. table.concat(parts, ", ") .. "]"
end

local function class()
  local methods = {}
  methods.__index = methods
  return methods
end

local JsonLiteral, JsonNumber, JsonString = class(), class(), class()
local JsonArray, JsonObject = class(), class()

function JsonLiteral:count(tally)
  tally.literals = tally.literals + 1
  tally.letters = tally.letters + #self.word
end

function JsonNumber:count(tally)
  tally.numbers = tally.numbers + 1
  tally.sum = tally.sum + self.value
end

function JsonString:count(tally)
  tally.strings = tally.strings + 1
  tally.letters = tally.letters + #self.text
end

function JsonArray:count(tally)
  tally.arrays = tally.arrays + 1
  for i = 1, #self.values do self.values[i]:count(tally) end
end

function JsonObject:count(tally)
  tally.objects = tally.objects + 1
  for i = 1, #self.values do
    tally.letters = tally.letters + #self.names[i]
    self.values[i]:count(tally)
  end
end

local Parser = class()

function Parser.new(text)
  return setmetatable({ text = text, at = 1, current = text:sub(1, 1) }, Parser)
end

function Parser:advance()
  self.at = self.at + 1
  self.current = self.text:sub(self.at, self.at)
end

function Parser:fail() error("bad JSON at " .. self.at) end

function Parser:skip_spaces()
  while self.current == " " or self.current == "\n" do self:advance() end
end

function Parser:accept(wanted)
  self:skip_spaces()
  if self.current ~= wanted then return false end
  self:advance()
  return true
end

function Parser:expect(wanted)
  if not self:accept(wanted) then self:fail() end
end

function Parser:read_value()
  if self:accept("{") then return self:read_object() end
  if self:accept("[") then return self:read_array() end
  if self.current == '"' then return setmetatable({ text = self:read_text() }, JsonString) end
  if self.current == "t" then return self:read_literal("true") end
  if self.current == "f" then return self:read_literal("false") end
  if self.current == "n" then return self:read_literal("null") end
  return self:read_number()
end

function Parser:read_object()
  local result = setmetatable({ names = {}, values = {} }, JsonObject)
  if self:accept("}") then return result end
  repeat
    result.names[#result.names + 1] = self:read_text()
    self:expect(":")
    result.values[#result.values + 1] = self:read_value()
  until not self:accept(",")
  self:expect("}")
  return result
end

function Parser:read_array()
  local result = setmetatable({ values = {} }, JsonArray)
  if self:accept("]") then return result end
  repeat
    result.values[#result.values + 1] = self:read_value()
  until not self:accept(",")
  self:expect("]")
  return result
end

function Parser:read_text()
  self:expect('"')
  local result, start = "", self.at
  while self.current ~= '"' do
    if self.current == "" then self:fail() end
    if self.current == "\\" then
      result = result .. self.text:sub(start, self.at - 1)
      self:advance()
      result = result .. (self.current == "n" and "\n" or self.current)
      start = self.at + 1
    end
    self:advance()
  end
  result = result .. self.text:sub(start, self.at - 1)
  self:advance()
  return result
end

function Parser:read_literal(word)
  for i = 1, #word do
    if self.current ~= word:sub(i, i) then self:fail() end
    self:advance()
  end
  return setmetatable({ word = word }, JsonLiteral)
end

local function is_digit(c)
  local code = c:byte()
  return code and code >= 48 and code <= 57
end

function Parser:read_number()
  local negative = self:accept("-")
  if not is_digit(self.current) then self:fail() end
  local value = 0
  while is_digit(self.current) do
    value = value * 10 + self.current:byte() - 48
    self:advance()
  end
  return setmetatable({ value = negative and -value or value }, JsonNumber)
end

local count, rounds = io.read("*n", "*n")
local records = {}
for i = 1, count do records[i] = generate(4) end
local text = "[" .. table.concat(records, ",\n") .. "]"
local tally = { objects = 0, arrays = 0, strings = 0, numbers = 0, literals = 0, letters = 0, sum = 0 }
for _ = 1, rounds do Parser.new(text):read_value():count(tally) end
print(string.format("text %d, objects %d, arrays %d", #text, tally.objects, tally.arrays))
print(string.format("strings %d, numbers %d, literals %d", tally.strings, tally.numbers, tally.literals))
print(string.format("letters %d, sum %d", tally.letters, tally.sum))
