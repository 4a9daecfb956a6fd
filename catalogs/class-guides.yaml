# Exposure is that of the situation, never the probability of the fault.
class_guides:
  - id: S0
    name: No injury
    parameter: severity
    value: 0
    description: Nobody is hurt; only things are damaged.
    examples:
      - A cell fails quietly and the car does not start.
    source: &iso The classes follow public summaries of ISO 26262-3, which was not consulted. The examples are model-labelled.

  - id: S1
    name: Light or moderate injuries
    parameter: severity
    value: 1
    description: People recover fully, and no life is in danger.
    examples:
      - Electrolyte irritates the skin.
      - Someone breathes thinned vent gas in the open air.
    source: *iso

  - id: S2
    name: Severe injuries, survival likely
    parameter: severity
    value: 2
    description: Injuries can threaten life, but most people survive them.
    examples:
      - Burns and smoke poisoning beside a burning car.
      - A collision from behind at town speed.
    source: *iso

  - id: S3
    name: Survival uncertain, or fatal
    parameter: severity
    value: 3
    description: Injuries can be expected to kill.
    examples:
      - Fire or carbon monoxide in an occupied cabin.
      - Traction voltage across the body.
    source: *iso

  - id: E0
    name: Incredible
    parameter: exposure
    value: 0
    description: The situation is not to be expected in any car's life. Always say why.
    examples:
      - An aircraft lands on the car.
    source: *iso

  - id: E1
    name: Very low probability
    parameter: exposure
    value: 1
    description: Less often than once a year for most drivers.
    examples:
      - The minutes after a severe crash.
      - Standing in flood water.
    source: *iso

  - id: E2
    name: Low probability
    parameter: exposure
    value: 2
    description: Under 1 % of operating time, or a few times a year.
    examples:
      - In a workshop.
      - In a tunnel.
    source: *iso

  - id: E3
    name: Medium probability
    parameter: exposure
    value: 3
    description: From 1 to 10 % of operating time, or about monthly.
    examples:
      - On a wet road.
      - Waiting inside a charging car.
    source: *iso

  - id: E4
    name: High probability
    parameter: exposure
    value: 4
    description: Over 10 % of operating time, or on nearly every drive.
    examples:
      - Driving in town.
      - Parked in a garage overnight.
    source: *iso

  - id: C0
    name: Controllable in general
    parameter: controllability
    value: 0
    description: Anyone copes without effort.
    examples:
      - Propulsion ends at walking pace.
    source: *iso

  - id: C1
    name: Simply controllable
    parameter: controllability
    value: 1
    description: At least 99 % of those involved avoid the harm.
    examples:
      - Stepping around a puddle that smells of solvent.
    source: *iso

  - id: C2
    name: Normally controllable
    parameter: controllability
    value: 2
    description: At least 90 % of those involved avoid the harm.
    examples:
      - Stopping and getting out after a clear, early warning.
    source: *iso

  - id: C3
    name: Hard to control, or uncontrollable
    parameter: controllability
    value: 3
    description: Fewer than 90 % of those involved avoid the harm.
    examples:
      - A fire that starts without warning.
      - A live part that looks like any other.
    source: *iso
