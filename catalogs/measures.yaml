# The source is that of the measure. What it addresses, when it is active and which class it may lower are model-
# labelled. A measure without 'lowers' makes a failure rarer, which changes no class of a HARA.
measures:
  - id: M-PRODUCTION
    name: Clean cell production
    description: A controlled process and end-of-line tests keep foreign matter and moisture out of the cells.
    type: other-technology
    level: cell
    disciplines: [ORGA]
    elements: [CELL]
    addresses: [FM-PARTICLE, FM-BURR, FM-PINHOLE, FM-MISALIGNED, FM-MOISTURE, FM-CELL-SEAM]
    source: &levels Martin et al., in Automotive Battery Technology (Springer, 2014), section 1.3.2.

  - id: M-CHEMISTRY
    name: Cell chemistry and inner structure
    description: Cathode, separator and additives are chosen for a late and mild runaway.
    type: other-technology
    level: cell
    disciplines: [CHEM]
    elements: [CELL]
    addresses: [FM-RUNAWAY, FM-OVERCHARGE]
    lowers: [severity]
    source: *levels

  - id: M-CID
    name: Charge interruption device
    description: Pressure in the cell breaks its current path for good.
    type: other-technology
    level: cell
    disciplines: [MECH]
    elements: [CELL]
    addresses: [FM-OVERCHARGE]
    lowers: [severity]
    source: *levels

  - id: M-THERMAL-CELL
    name: Cooling and heating of the cell
    description: Each cell has a face through which heat can come and go.
    type: other-technology
    level: cell
    disciplines: [MECH, THER]
    elements: [CELL]
    addresses: [FM-OVERHEAT, FM-COLD-CHARGE]
    source: *levels

  - id: M-VENT-CELL
    name: Defined vent in each cell
    description: The case opens at a known place and pressure before it can burst.
    type: other-technology
    level: cell
    disciplines: [ORGA, MECH, CHEM]
    elements: [CELL]
    addresses: [FM-VENTING]
    lowers: [severity]
    source: *levels

  - id: M-ABSORBER
    name: Heat-absorbing material in the module
    description: Added heat capacity slows the way from one cell to the next.
    type: other-technology
    level: module
    disciplines: [MECH, THER]
    elements: [MOD]
    addresses: [FM-SPREAD]
    lowers: [severity, controllability]
    source: *levels

  - id: M-THERMAL-MOD
    name: Cooling and heating of the module
    description: Plates even out the temperature of the stack.
    type: other-technology
    level: module
    disciplines: [MECH, THER]
    elements: [MOD]
    addresses: [FM-OVERHEAT, FM-COLD-CHARGE]
    source: *levels

  - id: M-VENT-MOD
    name: Defined vent in each module
    description: Gas leaves the module by one opening, away from other cells.
    type: other-technology
    level: module
    disciplines: [ORGA, MECH, CHEM]
    elements: [MOD]
    addresses: [FM-GAS-IGNITES, FM-SPREAD]
    lowers: [severity]
    source: *levels

  - id: M-BALANCING
    name: Monitoring of cell balancing
    description: A fault in balancing leads to the safe state before a cell is overcharged.
    type: ee
    level: module
    disciplines: [FUSA]
    elements: [CMU]
    addresses: [FM-IMBALANCE, FM-BALANCER-STUCK, FM-OVERCHARGE]
    active_in: [driving, charging]
    lowers: [controllability]
    source: *levels

  - id: M-THERMAL-PACK
    name: Cooling and heating of the pack
    description: One circuit serves every module.
    type: other-technology
    level: pack
    disciplines: [MECH, THER]
    elements: [PACK]
    addresses: [FM-OVERHEAT, FM-COLD-CHARGE]
    active_in: [driving, charging]
    source: *levels

  - id: M-VENT-PACK
    name: Gas channel through the pack
    description: One duct gathers the gas of all modules and hands it to the outlet.
    type: other-technology
    level: pack
    disciplines: [ORGA, MECH, CHEM]
    elements: [PACK]
    addresses: [FM-GAS-IGNITES, FM-GAS-ESCAPE]
    lowers: [severity]
    source: *levels

  - id: M-INLET
    name: Inlet for extinguishing water
    description: The fire brigade can flood and cool the cells.
    type: other-technology
    level: system
    disciplines: [ORGA, MECH, CHEM, THER]
    elements: [HOUSING]
    addresses: [FM-SPREAD]
    lowers: [severity]
    source: *levels

  - id: M-VENT-SYS
    name: Vent outlet in the housing
    description: The housing lets off overpressure at one known place.
    type: other-technology
    level: system
    disciplines: [ORGA, MECH, CHEM]
    elements: [VENT]
    addresses: [FM-BURST, FM-GAS-IGNITES, FM-GAS-ESCAPE]
    lowers: [severity]
    source: *levels

  - id: M-BREAKDOWN
    name: BMU reaction to a cell breakdown
    description: The BMU disconnects, raises the cooling and reports a critical fault.
    type: ee
    level: system
    disciplines: [FUSA]
    elements: [BMU]
    addresses: [FM-RUNAWAY, FM-OVERHEAT]
    active_in: [driving, charging]
    lowers: [controllability]
    source: *levels

  - id: M-HOUSING
    name: Fire-resistant housing
    description: The housing holds back flame and hot gas.
    type: other-technology
    level: system
    disciplines: [MECH, THER]
    elements: [HOUSING]
    addresses: [H-FIRE]
    lowers: [severity]
    source: &workflow Martin et al., in Automotive Battery Technology (Springer, 2014), section 1.4.

  - id: M-FUSE
    name: High-voltage fuse
    description: A melting link ends an over-current without any electronics.
    type: other-technology
    level: system
    disciplines: [ELEC]
    elements: [FUSE]
    addresses: [FM-OVERCURRENT]
    lowers: [severity]
    source: &arch Martin et al., in Automotive Battery Technology (Springer, 2014), section 1.2.2.

  - id: M-TOUCH
    name: Insulation and touch protection
    description: No live part can be reached without tools.
    type: other-technology
    level: system
    disciplines: [ELEC, MECH]
    elements: [HOUSING, WIRING]
    addresses: [FM-LIVE]
    lowers: [controllability]
    source: &classes Martin et al., in Automotive Battery Technology (Springer, 2014), section 1.3.1.

  - id: M-INSULATION
    name: Insulation monitoring
    description: A first fault to the chassis is found and reported before a second makes it dangerous.
    type: ee
    level: system
    disciplines: [FUSA, ELEC]
    elements: [BMU]
    addresses: [FM-INSULATION]
    active_in: [driving, charging]
    lowers: [controllability]
    source: *arch

  - id: M-DISCONNECT
    name: Disconnection of both poles
    description: Contactors part the battery from the car on a fault or a crash signal.
    type: ee
    level: system
    disciplines: [FUSA, ELEC]
    elements: [HVD]
    addresses: [FM-LIVE, FM-OVERCHARGE, FM-OVERCURRENT]
    active_in: [driving, charging, crash]
    lowers: [severity]
    source: *arch

  - id: M-SERVICE-PLUG
    name: Service disconnect
    description: Pulling a plug by hand breaks the string before work begins.
    type: other-technology
    level: system
    disciplines: [ELEC, ORGA]
    elements: [HOUSING]
    addresses: [FM-LIVE]
    active_in: [service]
    lowers: [controllability]
    source: &general Model-written, from general engineering knowledge; no publication was checked for it.

  - id: M-TRAY
    name: Sealed, chemically resistant tray
    description: The floor of the housing holds what leaks from the cells.
    type: other-technology
    level: system
    disciplines: [CHEM, MECH]
    elements: [HOUSING]
    addresses: [FM-SPILL]
    lowers: [severity]
    source: *general

  - id: M-LABELS
    name: Warning labels
    description: Signs mark live parts and the vent outlet.
    type: other-technology
    level: system
    disciplines: [ORGA]
    elements: [HOUSING]
    addresses: [H-VOLTAGE, H-GAS, H-LEAK]
    lowers: [controllability]
    source: *classes

  - id: M-PROCESS
    name: Development process with independent review
    description: Audits and reviews by others find faults in the design and in the safety case.
    type: other-technology
    level: system
    disciplines: [ORGA]
    elements: [SYS]
    source: *classes

  - id: M-TRANSPORT
    name: Transport and storage tests
    description: Cells pass the tests for dangerous goods, such as UN 38.3.
    type: other-technology
    level: cell
    disciplines: [ORGA]
    elements: [CELL]
    addresses: [FM-CELL-LEAK, FM-SHORT]
    active_in: [transport]
    source: *classes

  - id: M-VOLTAGE-LIMIT
    name: Cell voltage monitoring
    description: An alarm when a cell's voltage leaves its limits.
    type: ee
    level: module
    disciplines: [FUSA]
    elements: [CMU]
    addresses: [FM-OVERCHARGE, FM-DEEP-DISCHARGE, FM-RUNAWAY]
    active_in: [driving, charging]
    detector: voltage-limit
    lowers: [controllability]
    source: &table7 Klink et al., Batteries 2022, 8, 34, Tables 6 and 7.

  - id: M-RESIDUAL
    name: Model-based voltage monitor
    description: An alarm when a cell's voltage parts from that of a model.
    type: ee
    level: system
    disciplines: [FUSA]
    elements: [BMU]
    addresses: [FM-HEATED]
    active_in: [driving]
    detector: model-residual
    lowers: [controllability]
    source: *table7

  - id: M-TEMPERATURE
    name: Cell temperature monitoring
    description: An alarm when a cell grows hot.
    type: ee
    level: module
    disciplines: [FUSA, THER]
    elements: [CMU]
    addresses: [FM-HEATED, FM-OVERHEAT]
    active_in: [driving, charging]
    detector: temperature-limit
    lowers: [controllability]
    source: *table7

  - id: M-STRAIN
    name: Strain sensor on the module
    description: An alarm when swelling cells stretch the module.
    type: ee
    level: module
    disciplines: [FUSA, MECH]
    elements: [MOD]
    addresses: [FM-RUNAWAY]
    active_in: [driving, charging]
    detector: strain
    lowers: [controllability]
    source: *table7

  - id: M-GAS
    name: Gas sensor in the housing
    description: An alarm on electrolyte vapour.
    type: ee
    level: system
    disciplines: [FUSA, CHEM]
    elements: [HOUSING]
    addresses: [FM-RUNAWAY, FM-VENTING]
    active_in: [driving, charging]
    detector: gas
    lowers: [controllability]
    source: *table7

  - id: M-SMOKE
    name: Smoke sensor in the housing
    description: An alarm on smoke from smouldering parts or an open cell.
    type: ee
    level: system
    disciplines: [FUSA]
    elements: [HOUSING]
    addresses: [FM-RUNAWAY, FM-VENTING]
    active_in: [driving, charging]
    detector: smoke
    lowers: [controllability]
    source: *table7

  - id: M-PRESSURE
    name: Pressure sensor in the housing
    description: An alarm on the pulse of a cell that opens.
    type: ee
    level: system
    disciplines: [FUSA]
    elements: [HOUSING]
    addresses: [FM-RUNAWAY, FM-VENTING]
    active_in: [driving, charging]
    detector: pressure
    lowers: [controllability]
    source: *table7

  - id: M-DEVIATION
    name: Comparison of cell voltages by deviation
    description: An alarm when one cell falls below the mean of its module.
    type: ee
    level: system
    disciplines: [FUSA]
    elements: [BMU]
    addresses: [FM-SHORT]
    active_in: [driving, charging]
    detector: deviation-w100-l3
    lowers: [controllability]
    source: &klink2023 Klink et al., Batteries 2023, 9, 339.

  - id: M-ZSCORE
    name: Comparison of cell voltages by z-score
    description: An alarm when one cell stands out against the spread of its module.
    type: ee
    level: system
    disciplines: [FUSA]
    elements: [BMU]
    addresses: [FM-SHORT]
    active_in: [driving, charging]
    detector: zscore-w100-l3
    lowers: [controllability]
    source: *klink2023

  - id: M-ADAPTIVE
    name: Comparison of cell voltages that learns their spread
    description: An alarm on a step in one cell's deviation, after its usual offset is taken out.
    type: ee
    level: system
    disciplines: [FUSA]
    elements: [BMU]
    addresses: [FM-SHORT]
    active_in: [driving, charging]
    detector: adaptive
    lowers: [controllability]
    source: This project's own detector; 'safetyws bench run' measures it.

  - id: M-EKF
    name: Estimate of a short's resistance
    description: A Kalman filter on voltage and temperature raises an alarm when the estimate falls.
    type: ee
    level: system
    disciplines: [FUSA]
    elements: [BMU]
    addresses: [FM-SHORT]
    active_in: [driving, charging]
    detector: ekf
    lowers: [controllability]
    source: Jia et al. 2024, on detecting internal short circuits with an extended Kalman filter.

  - id: M-INLET-ACCESS
    name: Access to the extinguishing inlet
    description: The fire brigade can reach the inlet from outside the car.
    type: external
    level: vehicle
    disciplines: [ORGA, MECH, CHEM, ELEC]
    elements: [VEH]
    addresses: [FM-SPREAD]
    lowers: [severity]
    source: *levels

  - id: M-THERMAL-VEH
    name: Cooling and heating by the vehicle
    description: The car supplies the coolant that the battery asks for.
    type: external
    level: vehicle
    disciplines: [MECH, THER]
    elements: [VEH]
    addresses: [FM-OVERHEAT, FM-COLD-CHARGE]
    active_in: [driving, charging]
    source: *levels

  - id: M-VENT-VEH
    name: Gas outlet away from the cabin
    description: The body leads vent gas to the outside, clear of doors and air intakes.
    type: external
    level: vehicle
    disciplines: [ORGA, MECH, CHEM]
    elements: [VEH]
    addresses: [FM-GAS-ESCAPE]
    lowers: [severity]
    source: *levels

  - id: M-STRATEGY
    name: Operating strategy of the vehicle
    description: The powertrain keeps the battery from overcharge and overheating.
    type: external
    level: vehicle
    disciplines: [FUSA]
    elements: [VEH]
    addresses: [FM-LIMITS-IGNORED, FM-OVERCHARGE, FM-OVERHEAT]
    active_in: [driving, charging]
    lowers: [controllability]
    source: *levels

  - id: M-WARNING
    name: Light and sound warning
    description: The car warns the people in and around it. It needs a detector to set it off.
    type: external
    level: vehicle
    disciplines: [FUSA]
    elements: [VEH]
    addresses: [H-FIRE, H-EXPLOSION, H-GAS]
    active_in: [driving, charging]
    lowers: [controllability]
    source: *levels

  - id: M-CRASH-ZONE
    name: Stiff compartment for the battery
    description: The battery sits where the standard crash tests deform nothing.
    type: external
    level: vehicle
    disciplines: [MECH]
    elements: [VEH]
    addresses: [FM-INTRUSION, FM-UNDERBODY]
    lowers: [severity]
    source: Trattnig and Leitgeb, in Automotive Battery Technology (Springer, 2014), chapter 2.

  - id: M-ENGINE
    name: Combustion engine takes over
    description: A hybrid drives on with its engine when the battery drops out.
    type: external
    level: vehicle
    disciplines: [FUSA, MECH]
    elements: [VEH]
    addresses: [H-PROPULSION]
    active_in: [driving]
    lowers: [controllability]
    source: *general

  - id: M-GARAGE
    name: Fire alarm and extinguisher in the garage
    description: An alarm warns people and calls the fire brigade. It helps only in a garage that has one.
    type: external
    level: vehicle
    disciplines: [ORGA]
    addresses: [H-FIRE]
    active_in: [parked, charging]
    lowers: [controllability]
    only_where: {place: [garage]}
    source: *workflow

  - id: M-MANUAL
    name: Safety manual for users
    description: Users read in their own language what a warning means and what to do.
    type: external
    level: vehicle
    disciplines: [ORGA]
    addresses: [H-FIRE, H-GAS, H-LEAK]
    lowers: [controllability]
    source: *classes

  - id: M-TRAINING
    name: Training of mechanics and rescuers
    description: Those who work on a damaged car know how to protect themselves.
    type: external
    level: vehicle
    disciplines: [ORGA]
    addresses: [H-VOLTAGE, H-LEAK, H-FIRE, H-GAS]
    active_in: [service, crash]
    lowers: [controllability]
    source: *classes

  - id: M-MAINTENANCE
    name: Regular maintenance
    description: Inspections keep the other measures working until the car is scrapped.
    type: external
    level: vehicle
    disciplines: [ORGA]
    addresses: [FM-CHAFED, FM-VENT-BLOCKED, FM-CONTACTOR-WORN, FM-COOLANT-LEAK]
    source: *classes
