functions:
  - id: F-OPERATE
    name: Load and charge the battery within its limits
    element: VEH
    source: &levels Martin et al., in Automotive Battery Technology (Springer, 2014), section 1.3.2.

  - id: F-WARN
    name: Warn people in and around the car
    element: VEH
    source: *levels

  - id: F-SHIELD
    name: Shield the battery from impact
    element: VEH
    source: &crash Trattnig and Leitgeb, in Automotive Battery Technology (Springer, 2014), chapter 2.

  - id: F-SUPPLY
    name: Supply and take up traction power
    element: SYS
    source: &arch Martin et al., in Automotive Battery Technology (Springer, 2014), section 1.2.2.

  - id: F-SUPERVISE
    name: Keep the cells within their operating limits
    element: BMU
    source: *arch

  - id: F-INSULATION
    name: Monitor the insulation
    element: BMU
    source: *arch

  - id: F-REPORT
    name: Report state and faults to the vehicle
    element: BMU
    source: *arch

  - id: F-DISCONNECT
    name: Connect and disconnect both poles
    element: HVD
    source: *arch

  - id: F-FUSE
    name: Break an over-current
    element: FUSE
    source: *arch

  - id: F-CURRENT
    name: Measure the current
    element: ISENSOR
    source: *arch

  - id: F-CONDUCT
    name: Carry current and signals, insulated
    element: WIRING
    source: *arch

  - id: F-ENCLOSE
    name: Keep water and hands out, and electrolyte in
    element: HOUSING
    source: *arch

  - id: F-VENT
    name: Lead vent gas away from people
    element: VENT
    source: *arch

  - id: F-COOL
    name: Cool and heat the cells
    element: COOLING
    source: *arch

  - id: F-JOIN
    name: Hold and join the modules
    element: PACK
    source: *arch

  - id: F-CONTAIN
    name: Keep a cell fault from its neighbours
    element: MOD
    source: *levels

  - id: F-MEASURE
    name: Measure cell voltage and temperature
    element: CMU
    source: *arch

  - id: F-BALANCE
    name: Balance the cells
    element: CMU
    source: *arch

  - id: F-STORE
    name: Store energy
    element: CELL
    source: *levels

  - id: F-SEPARATE
    name: Keep the electrodes apart
    element: CELL
    source: *crash

  - id: F-SEAL
    name: Hold the electrolyte, and vent on overpressure
    element: CELL
    source: *levels
