# The reference architecture of a traction battery, on five levels.
elements:
  - id: VEH
    name: Vehicle
    level: vehicle
    description: The car that carries, loads, charges and cools the battery. It lies outside the item.
    source: &levels Martin et al., in Automotive Battery Technology (Springer, 2014), section 1.3.2.

  - id: SYS
    name: Battery system
    level: system
    parent: VEH
    description: The item, from the housing inwards.
    source: *levels

  - id: BMU
    name: Battery management unit
    level: system
    parent: SYS
    description: The controller that supervises the battery and talks to the vehicle.
    source: &arch Martin et al., in Automotive Battery Technology (Springer, 2014), section 1.2.2.

  - id: HVD
    name: HV disconnection
    level: system
    parent: SYS
    description: One contactor for each pole, and the pre-charge circuit.
    source: *arch

  - id: FUSE
    name: HV fuse
    level: system
    parent: SYS
    description: Melts on over-current. It runs hot, so it is kept away from the cells.
    source: *arch

  - id: ISENSOR
    name: Current sensor
    level: system
    parent: SYS
    description: Measures the current in the high-voltage circuit.
    source: *arch

  - id: WIRING
    name: Electrical interconnections
    level: system
    parent: SYS
    description: High-voltage conductors, low-voltage wires and the bus.
    source: *arch

  - id: HOUSING
    name: Housing
    level: system
    parent: SYS
    description: The sealed enclosure, with its mounts, connectors and service opening.
    source: *arch

  - id: VENT
    name: Vent path
    level: system
    parent: SYS
    description: The channels and the outlet that take gas from the cells out of the housing.
    source: *arch

  - id: COOLING
    name: Cooling and heating
    level: system
    parent: SYS
    description: The plates and coolant lines that hold the cells' temperature.
    source: *arch

  - id: PACK
    name: Cell pack
    level: pack
    parent: SYS
    description: The modules and their electrical, thermal and mechanical joints.
    source: *arch

  - id: MOD
    name: Module
    level: module
    parent: PACK
    description: A stack of cells that can be replaced as one part.
    source: *arch

  - id: CMU
    name: Cell management unit
    level: module
    parent: MOD
    description: The electronics that measure and balance one module's cells.
    source: *arch

  - id: CELL
    name: Cell
    level: cell
    parent: MOD
    description: One lithium-ion cell in its case.
    source: *levels
