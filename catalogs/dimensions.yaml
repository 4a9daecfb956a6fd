# A general value stands for all the others, so that a situation is split only where the split changes the risk. An
# optional value is combined only when 'hara generate --dimension' names it.
dimensions:
  - id: mode
    name: Operating mode
    description: Becomes the situation's mode, which measures and evidence must match.
    values:
      - {id: driving, name: driving}
      - {id: parked, name: parked and switched off}
      - {id: charging, name: charging}
      - {id: service, name: being serviced}
      - {id: crash, name: after a crash}
      - {id: transport, name: being towed or shipped, optional: true}
    source: &judged Model-labelled, for a plug-in hybrid car in private use. Check it against your own vehicle.

  - id: place
    name: Place
    values:
      - {id: garage, name: in a garage}
      - {id: town, name: in town}
      - {id: highway, name: on a fast road}
      - {id: tunnel, name: in a tunnel, optional: true}
      - {id: ferry, name: on a ferry, optional: true}
    source: *judged

  - id: traffic
    name: Traffic
    values:
      - {id: any, name: in any traffic, general: true}
      - {id: dense, name: in dense traffic}
    source: *judged

  - id: weather
    name: Weather
    values:
      - {id: any, name: in any weather, general: true}
      - {id: wet, name: in the wet}
      - {id: frost, name: in frost, optional: true}
      - {id: heat, name: in great heat, optional: true}
      - {id: flood, name: in flood water, optional: true}
    source: *judged

  - id: people
    name: People present
    values:
      - {id: occupants, name: with people inside}
      - {id: bystanders, name: with people nearby}
      - {id: asleep, name: with people asleep in the building, optional: true}
    source: *judged
