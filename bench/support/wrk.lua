-- With two arguments, puts a random number between them into the path of each request.
function init(arguments)
  local first, last = tonumber(arguments[1]), tonumber(arguments[2])
  if first then
    request = function() return wrk.format(nil, wrk.path:format(math.random(first, last))) end
  end
end

function done(summary, latency)
  local errors = summary.errors
  local faults = errors.connect + errors.read + errors.write + errors.status + errors.timeout
  local json = '{ "requests": %d, "microseconds": %d, "slowest": %d, "faults": %d }'
  print(json:format(summary.requests, summary.duration, latency.max, faults))
end
