# A rule drops each combination that has one of the listed values in every dimension under 'when'. The first rule that
# matches is the one counted. A rule with 'covered_by' holds only while that value is combined too.
plausibility_rules:
  - id: R-NO-DRIVER
    name: A moving car has a driver, and its occupants are the most exposed.
    when: {mode: [driving], people: [bystanders, asleep]}
    source: &judged Model-labelled, for a plug-in hybrid car in private use. Check it against your own vehicle.

  - id: R-PROPULSION
    name: Only a car that is driving can lose propulsion.
    when: {hazard: [H-PROPULSION], mode: [parked, charging, service, crash, transport]}
    source: *judged

  - id: R-NO-CHARGER
    name: There is no charging point on the carriageway.
    when: {mode: [charging], place: [highway, tunnel]}
    source: *judged

  - id: R-NO-SERVICE
    name: A battery is opened in a workshop, not on the road.
    when: {mode: [service], place: [town, highway, tunnel, ferry]}
    source: *judged

  - id: R-EMPTY-CAR
    name: Nobody sits in a car whose battery is being serviced, or that is being shipped.
    when: {mode: [service, transport], people: [occupants, asleep]}
    source: *judged

  - id: R-SLOW-CRASH
    name: A collision at walking pace does not reach the battery.
    when: {mode: [crash], place: [garage, ferry]}
    source: *judged

  - id: R-INDOORS
    name: There is no rain under a roof.
    when: {place: [garage, tunnel], weather: [wet]}
    source: *judged

  - id: R-NO-TRAFFIC
    name: There is no dense traffic in a garage or on a car deck.
    when: {place: [garage, ferry], traffic: [dense]}
    source: *judged

  - id: R-NO-BUILDING
    name: People sleep above a garage, not by the road.
    when: {place: [town, highway, tunnel, ferry], people: [asleep]}
    source: *judged

  - id: R-SHOULDER
    name: >-
      Nobody leaves a car parked on a fast road or in a tunnel; a forced stop there ends a drive and is rated with it.
    when: {mode: [parked], place: [highway, tunnel]}
    source: *judged

  - id: R-STANDING
    name: Traffic changes nothing for a car that stands; the event in any traffic covers it.
    when: {mode: [parked, charging, service, crash, transport], traffic: [dense]}
    covered_by: {traffic: any}
    source: *judged

  - id: R-CONTACT
    name: Traffic changes nothing about touching a live part or a spill; the event in any traffic covers it.
    when: {hazard: [H-VOLTAGE, H-LEAK], traffic: [dense]}
    covered_by: {traffic: any}
    source: *judged

  - id: R-RAIN
    name: Rain does not make a fire, a blast, gas or a spill worse; the event in any weather covers it.
    when: {hazard: [H-FIRE, H-EXPLOSION, H-GAS, H-LEAK], weather: [wet]}
    covered_by: {weather: any}
    source: *judged
