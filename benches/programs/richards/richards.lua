-- Simulates a scheduler whose tasks pass packets: Richards, from the "Are We Fast Yet" suite.
local IDLER, WORKER, HANDLER_A, HANDLER_B, DEVICE_A, DEVICE_B = 1, 2, 3, 4, 5, 6
local LETTERS = 4

-- LuaJIT has a library for bits, and cannot parse the operator of Lua 5.4.
local xor = bit and bit.bxor or load("return function(a, b) return a ~ b end")()

local tasks = {}
local sent, holds, written = 0, 0, 0

local function append(queue, packet)
  packet.next = nil
  if not queue then return packet end
  local last = queue
  while last.next do last = last.next end
  last.next = packet
  return queue
end

local function class(parent)
  local methods = setmetatable({}, parent)
  methods.__index = methods
  return methods
end

-- A task's number is also its priority. Each step gives the task to try next.
local Task = class()

function Task.new(kind, id)
  return setmetatable({ id = id, lesser = tasks[id - 1], waiting = true, held = false }, kind)
end

function Task:step()
  if self.held or (self.waiting and not self.inbox) then return self.lesser end
  local packet
  if self.waiting then
    packet = self.inbox
    self.inbox = packet.next
    self.waiting = false
  end
  return self:run(packet)
end

function Task:wait()
  self.waiting = true
  return self
end

function Task:hold()
  holds = holds + 1
  self.held = true
  return self.lesser
end

function Task:release(id)
  local other = tasks[id]
  other.held = false
  return id > self.id and other or self
end

function Task:send(packet)
  local other = tasks[packet.address]
  local first = not other.inbox
  sent = sent + 1
  packet.address = self.id
  other.inbox = append(other.inbox, packet)
  return first and other.id > self.id and other or self
end

local Idler = class(Task)

function Idler.new(turns)
  local self = Task.new(Idler, IDLER)
  self.turns, self.bits, self.waiting = turns, 1, false
  return self
end

function Idler:run()
  self.turns = self.turns - 1
  if self.turns == 0 then return self:hold() end
  if self.bits % 2 == 0 then
    self.bits = math.floor(self.bits / 2)
    return self:release(DEVICE_A)
  end
  self.bits = xor(math.floor(self.bits / 2), 53256)
  return self:release(DEVICE_B)
end

local Worker = class(Task)

function Worker.new(id)
  local self = Task.new(Worker, id)
  self.handler, self.letter = HANDLER_A, 0
  return self
end

function Worker:run(packet)
  if not packet then return self:wait() end
  self.handler = HANDLER_A + HANDLER_B - self.handler
  packet.address = self.handler
  packet.value = 0
  for i = 1, LETTERS do
    self.letter = self.letter % 26 + 1
    packet.letters[i] = self.letter
  end
  return self:send(packet)
end

local Handler = class(Task)

function Handler:run(packet)
  if packet then
    if packet.work then
      self.jobs = append(self.jobs, packet)
    else
      self.carriers = append(self.carriers, packet)
    end
  end
  local job = self.jobs
  if not job then return self:wait() end
  if job.value == LETTERS then
    self.jobs = job.next
    return self:send(job)
  end
  local carrier = self.carriers
  if not carrier then return self:wait() end
  self.carriers = carrier.next
  job.value = job.value + 1
  carrier.value = job.letters[job.value]
  return self:send(carrier)
end

local Device = class(Task)

function Device:run(packet)
  if packet then
    self.busy = packet
    written = written + packet.value
    return self:hold()
  end
  local done = self.busy
  if not done then return self:wait() end
  self.busy = nil
  return self:send(done)
end

local function supply(task, packets, address, work)
  for _ = 1, packets do
    task.inbox = append(task.inbox, { address = address, value = 0, work = work, letters = {} })
  end
end

local function simulate(turns)
  tasks[IDLER] = Idler.new(turns)
  tasks[WORKER] = Worker.new(WORKER)
  tasks[HANDLER_A] = Task.new(Handler, HANDLER_A)
  tasks[HANDLER_B] = Task.new(Handler, HANDLER_B)
  tasks[DEVICE_A] = Task.new(Device, DEVICE_A)
  tasks[DEVICE_B] = Task.new(Device, DEVICE_B)
  supply(tasks[WORKER], 2, WORKER, true)
  supply(tasks[HANDLER_A], 3, DEVICE_A, false)
  supply(tasks[HANDLER_B], 3, DEVICE_B, false)
  local task = tasks[DEVICE_B]
  while task do task = task:step() end
end

local turns, rounds = io.read("*n", "*n")
for _ = 1, rounds do simulate(turns) end
print(string.format("sent %d, holds %d, written %d", sent, holds, written))
