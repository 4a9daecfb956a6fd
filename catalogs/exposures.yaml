# Suggestions, never ratings. The lowest class among the entries that match a situation is suggested for it.
exposures:
  - id: X-DAILY
    name: The car is driven, parked and charged on nearly every day.
    when: {mode: [driving, parked, charging]}
    exposure: E4
    source: &judged Model-labelled, for a plug-in hybrid car in private use. Check it against your own vehicle.

  - id: X-SERVICE
    name: The car is in a workshop a few times a year at most.
    when: {mode: [service]}
    exposure: E2
    source: *judged

  - id: X-CRASH
    name: A crash that reaches the battery happens far less than once a year.
    when: {mode: [crash]}
    exposure: E1
    source: *judged

  - id: X-TRANSPORT
    name: The car is towed or shipped less than once a year.
    when: {mode: [transport]}
    exposure: E1
    source: *judged

  - id: X-WET
    name: Roads are wet for a few per cent of the time, and in most months.
    when: {weather: [wet]}
    exposure: E3
    source: *judged

  - id: X-SEASON
    name: Frost and great heat last some weeks of the year in a temperate climate.
    when: {weather: [frost, heat]}
    exposure: E3
    source: *judged

  - id: X-FLOOD
    name: A car stands in flood water less than once a year.
    when: {weather: [flood]}
    exposure: E1
    source: *judged

  - id: X-DENSE-FAST
    name: Dense traffic on a fast road takes 1 to 10 % of driving time.
    when: {place: [highway], traffic: [dense]}
    exposure: E3
    source: *judged

  - id: X-TUNNEL
    name: Tunnels take under 1 % of driving time.
    when: {place: [tunnel]}
    exposure: E2
    source: *judged

  - id: X-FERRY
    name: A car is on a ferry a few times a year at most.
    when: {place: [ferry]}
    exposure: E2
    source: *judged

  - id: X-MANOEUVRE
    name: Driving in a garage takes under 1 % of driving time.
    when: {mode: [driving], place: [garage]}
    exposure: E2
    source: *judged

  - id: X-WAITING
    name: People wait in a parked or charging car about monthly.
    when: {mode: [parked, charging], people: [occupants]}
    exposure: E3
    source: *judged
