--[==[ A queue, and the primes that pass through it.
       A long comment may hold ]] if it opens with = signs. ]==]
local Queue = {}
Queue.__index = Queue

function Queue.new(...)
  local items <const> = { ... }
  return setmetatable({ first = 1, last = #items, items = items }, Queue)
end

function Queue:push(value)
  self.last = self.last + 1
  self.items[self.last] = value
end

function Queue:pop()
  if self.first > self.last then return nil end
  local value = self.items[self.first]
  self.items[self.first], self.first = nil, self.first + 1
  return value
end

local primes = Queue.new(2)
for n = 3, 0x20, 2 do
  for _, p in ipairs(primes.items) do
    if p ^ 2 > n then break elseif n % p == 0 then goto composite end
  end
  primes:push(n)
  ::composite::
end

repeat
  local p = primes:pop()
  io.write(p and ("%d\t"):format(p) or [[
that is all]] .. '\n')
until not p
