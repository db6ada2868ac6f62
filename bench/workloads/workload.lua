-- Calls, tables, strings, the collector, coroutines and the compiler. No table has an address for a key.
math.randomseed(1)

local function fibonacci(n) return n < 2 and n or fibonacci(n - 1) + fibonacci(n - 2) end
print("calls", fibonacci(22))

local composite, primes = {}, 0
for n = 2, 30000 do
  if not composite[n] then
    primes = primes + 1
    for multiple = n * n, 30000, n do composite[multiple] = true end
  end
end
print("sieve", primes)

local function tree(depth) return depth == 0 and {} or { tree(depth - 1), tree(depth - 1) } end
local function nodes(t) return t[1] and 1 + nodes(t[1]) + nodes(t[2]) or 1 end
local total = 0
for _ = 1, 8 do total = total + nodes(tree(10)) end
print("trees", total)

local Complex = {}
local function complex(re, im) return setmetatable({ re = re, im = im }, Complex) end
Complex.__index = Complex
Complex.__add = function(a, b) return complex(a.re + b.re, a.im + b.im) end
Complex.__mul = function(a, b) return complex(a.re * b.re - a.im * b.im, 2 * a.re * b.im) end
function Complex:size() return math.sqrt(self.re ^ 2 + self.im ^ 2) end
local steps = 0
for x = -2, 1, 0.125 do
  for y = -1, 1, 0.125 do
    local z, c = complex(0, 0), complex(x, y)
    for _ = 1, 16 do
      z, steps = z * z + c, steps + 1
      if z:size() > 2 then break end
    end
  end
end
print("metatables", steps)

local words = {}
for i = 1, 3000 do words[i] = string.format("%x%s", math.random(999), string.char(math.random(97, 122)):rep(i % 4)) end
table.sort(words, function(a, b) return #a < #b or #a == #b and a < b end)
local text, counts, distinct = table.concat(words, " "), {}, 0
for word in text:gmatch("%w+") do counts[word] = (counts[word] or 0) + 1 end
for _ in pairs(counts) do distinct = distinct + 1 end
local swapped, swaps = text:gsub("(%d+)(%a+)", "%2%1")
print("strings", distinct, swaps, swapped:upper():reverse():sub(1, 40), string.unpack("<i8", swapped, 999))

local bits = 0
for n in coroutine.wrap(function() for i = 1, 8000 do coroutine.yield(i * i) end end) do
  bits = (bits << 5 | bits >> 59) ~ n // 3 % 1001
end
print("coroutines", bits)

local sum, errors = 0, 0
for i = 1, 400 do
  local source = ([[
    local t, s = { x = %d, 1.5, "two", ... }, 0
    for i = 1, #t do if type(t[i]) == "number" and i ~= 4 then s = s + t[i] * t.x else s = s - 1 end end
    repeat s = s // 2 until s < 50
    return t.x %% 7 == 0 and t.missing.field or s]]):format(i)
  local ok, value = pcall(load(string.dump(load(source))), i, 3)
  if ok then sum = sum + value else errors = errors + 1 end
end
print("compiler", sum, errors)
