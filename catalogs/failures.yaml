# The source is that of the failure mode. The links between failures, their stages and their guide words are model-
# labelled.
failures:
  - id: FM-SPREAD
    name: Thermal propagation
    function: F-CONTAIN
    stage: concept
    category: thermal
    guide_word: loss
    effects: [H-FIRE, H-EXPLOSION]
    source: &general Model-written, from general engineering knowledge; no publication was checked for it.

  - id: FM-GAS-ESCAPE
    name: Vent gas reaches people
    function: F-VENT
    stage: concept
    category: thermal
    guide_word: wrong
    effects: [H-GAS]
    source: &crash Trattnig and Leitgeb, in Automotive Battery Technology (Springer, 2014), chapter 2.

  - id: FM-GAS-IGNITES
    name: Vent gas gathers and ignites
    function: F-VENT
    stage: concept
    category: thermal
    guide_word: less
    effects: [H-FIRE, H-EXPLOSION]
    source: *crash

  - id: FM-BURST
    name: Housing bursts under gas pressure
    function: F-VENT
    stage: concept
    category: thermal
    guide_word: loss
    effects: [H-EXPLOSION]
    source: &derived Model-written, from the functions in Martin et al. (2014), section 1.2.2.

  - id: FM-ARC
    name: Arc or glowing conductor in the high-voltage circuit
    function: F-CONDUCT
    stage: concept
    category: electrical
    guide_word: unintended
    effects: [H-FIRE]
    source: *crash

  - id: FM-LIVE
    name: Touchable part is live
    function: F-SUPPLY
    stage: concept
    category: electrical
    guide_word: unintended
    effects: [H-VOLTAGE]
    source: *crash

  - id: FM-SPILL
    name: Electrolyte leaves the housing
    function: F-ENCLOSE
    stage: concept
    category: crash
    guide_word: less
    effects: [H-LEAK]
    source: *crash

  - id: FM-NO-POWER
    name: Traction power stops
    function: F-SUPPLY
    stage: concept
    category: electrical
    guide_word: loss
    effects: [H-PROPULSION]
    source: *derived

  - id: FM-RUNAWAY
    name: Thermal runaway
    function: F-STORE
    stage: system
    category: thermal
    guide_word: unintended
    effects: [FM-SPREAD, FM-VENTING]
    source: &runaway Golubkov and Fuchs, in Automotive Battery Technology (Springer, 2014), chapter 3.

  - id: FM-VENTING
    name: Cell vents
    function: F-SEAL
    stage: system
    category: thermal
    guide_word: unintended
    effects: [FM-GAS-ESCAPE, FM-GAS-IGNITES, FM-BURST]
    source: *runaway

  - id: FM-VENT-BLOCKED
    name: Vent outlet is blocked or opens too late
    function: F-VENT
    stage: system
    category: thermal
    guide_word: timing
    effects: [FM-BURST, FM-GAS-ESCAPE]
    source: *derived

  - id: FM-OVERCHARGE
    name: Cell is overcharged
    function: F-SUPERVISE
    stage: system
    category: electrical
    guide_word: more
    effects: [FM-RUNAWAY]
    source: Martin et al., in Automotive Battery Technology (Springer, 2014), Figure 1.3.

  - id: FM-OVERCURRENT
    name: Over-current goes on
    function: F-FUSE
    stage: system
    category: electrical
    guide_word: loss
    effects: [FM-ARC, FM-OVERHEAT]
    source: &arch Martin et al., in Automotive Battery Technology (Springer, 2014), section 1.2.2.

  - id: FM-OVERHEAT
    name: Cells overheat under load
    function: F-COOL
    stage: system
    category: thermal
    guide_word: less
    effects: [FM-RUNAWAY, FM-NO-POWER]
    source: *derived

  - id: FM-EXTERNAL-SHORT
    name: Short circuit outside the cells
    function: F-CONDUCT
    stage: system
    category: electrical
    guide_word: more
    effects: [FM-OVERCURRENT, FM-NO-POWER]
    source: *crash

  - id: FM-INSULATION
    name: Insulation to the chassis fails
    function: F-CONDUCT
    stage: system
    category: electrical
    guide_word: less
    effects: [FM-LIVE, FM-EXTERNAL-SHORT]
    source: *crash

  - id: FM-INSULATION-UNSEEN
    name: First insulation fault goes unnoticed
    function: F-INSULATION
    stage: system
    category: electrical
    guide_word: loss
    effects: [FM-LIVE]
    source: *derived

  - id: FM-STAYS-CONNECTED
    name: Battery stays connected when it should be off
    function: F-DISCONNECT
    stage: system
    category: electrical
    guide_word: wrong
    effects: [FM-LIVE, FM-OVERCHARGE]
    source: *derived

  - id: FM-DROPS-OUT
    name: Contactors open while driving
    function: F-DISCONNECT
    stage: system
    category: electrical
    guide_word: unintended
    effects: [FM-NO-POWER]
    source: *derived

  - id: FM-FUSE-EARLY
    name: Fuse melts under a normal load
    function: F-FUSE
    stage: system
    category: electrical
    guide_word: unintended
    effects: [FM-NO-POWER]
    source: *derived

  - id: FM-BUS-LOST
    name: Messages to the vehicle are lost
    function: F-REPORT
    stage: system
    category: electrical
    guide_word: loss
    effects: [FM-DROPS-OUT, FM-LIMITS-IGNORED]
    source: *derived

  - id: FM-LIMITS-IGNORED
    name: Charger or drive exceeds the battery's limits
    function: F-OPERATE
    stage: system
    category: electrical
    guide_word: more
    effects: [FM-OVERCHARGE, FM-OVERHEAT]
    source: &levels Martin et al., in Automotive Battery Technology (Springer, 2014), section 1.3.2.

  - id: FM-HOUSING-OPEN
    name: Housing or its seal is breached
    function: F-ENCLOSE
    stage: system
    category: crash
    guide_word: loss
    effects: [FM-SPILL, FM-GAS-ESCAPE, FM-LIVE]
    source: *crash

  - id: FM-CELL-LEAK
    name: Cell case leaks
    function: F-SEAL
    stage: system
    category: crash
    guide_word: loss
    effects: [FM-SPILL, FM-INSULATION]
    source: *crash

  - id: FM-CARRYOVER
    name: Deformed conductor carries its potential to bare metal
    function: F-CONDUCT
    stage: system
    category: crash
    guide_word: wrong
    effects: [FM-LIVE, FM-ARC]
    source: *crash

  - id: FM-HOT-JOINT
    name: Joint between modules runs hot
    function: F-JOIN
    stage: system
    category: electrical
    guide_word: less
    effects: [FM-ARC, FM-NO-POWER]
    source: *general

  - id: FM-POWER-FADE
    name: Aged cells collapse under peak load
    function: F-SUPPLY
    stage: system
    category: ageing
    guide_word: less
    effects: [FM-NO-POWER]
    source: &ageing Weber et al., in Automotive Battery Technology (Springer, 2014), chapter 5.

  - id: FM-SHORT
    name: Internal short circuit
    function: F-STORE
    stage: design
    category: electrical
    guide_word: loss
    effects: [FM-RUNAWAY]
    source: *crash

  - id: FM-HEATED
    name: Cell heated from outside
    function: F-STORE
    stage: design
    category: thermal
    guide_word: more
    effects: [FM-RUNAWAY]
    source: *runaway

  - id: FM-FUSE-HEAT
    name: Hot fuse heats the nearest cells
    function: F-FUSE
    stage: design
    category: thermal
    guide_word: more
    effects: [FM-HEATED]
    source: *arch

  - id: FM-OUTSIDE-FIRE
    name: Exhaust heat or a fire under the car reaches the pack
    function: F-SHIELD
    stage: design
    category: thermal
    guide_word: less
    effects: [FM-HEATED]
    source: *general

  - id: FM-COOLANT-STOPS
    name: Coolant stops flowing
    function: F-COOL
    stage: design
    category: thermal
    guide_word: loss
    effects: [FM-OVERHEAT]
    source: *derived

  - id: FM-COOLANT-LEAK
    name: Coolant leaks into the pack
    function: F-COOL
    stage: design
    category: thermal
    guide_word: wrong
    effects: [FM-INSULATION, FM-COOLANT-STOPS]
    source: *general

  - id: FM-HEATER-STUCK
    name: Battery heater stays on
    function: F-COOL
    stage: design
    category: thermal
    guide_word: unintended
    effects: [FM-HEATED]
    source: *derived

  - id: FM-VOLTAGE-LOW
    name: Cell voltage reads too low
    function: F-MEASURE
    stage: design
    category: electrical
    guide_word: less
    effects: [FM-OVERCHARGE]
    source: *derived

  - id: FM-VOLTAGE-HIGH
    name: Cell voltage reads too high
    function: F-MEASURE
    stage: design
    category: electrical
    guide_word: more
    effects: [FM-DEEP-DISCHARGE, FM-DROPS-OUT]
    source: *derived

  - id: FM-TEMPERATURE-STUCK
    name: Temperature reading is stuck
    function: F-MEASURE
    stage: design
    category: thermal
    guide_word: wrong
    effects: [FM-OVERHEAT, FM-COLD-CHARGE]
    source: *derived

  - id: FM-CURRENT-OFFSET
    name: Current reading drifts
    function: F-CURRENT
    stage: design
    category: electrical
    guide_word: wrong
    effects: [FM-OVERCHARGE, FM-DEEP-DISCHARGE]
    source: *derived

  - id: FM-IMBALANCE
    name: Cells drift apart in charge
    function: F-BALANCE
    stage: design
    category: electrical
    guide_word: loss
    effects: [FM-OVERCHARGE, FM-DEEP-DISCHARGE]
    source: *levels

  - id: FM-BALANCER-STUCK
    name: Balancing switch stays closed
    function: F-BALANCE
    stage: design
    category: electrical
    guide_word: unintended
    effects: [FM-DEEP-DISCHARGE]
    source: *derived

  - id: FM-BMU-HANGS
    name: BMU stops running
    function: F-SUPERVISE
    stage: design
    category: electrical
    guide_word: loss
    effects: [FM-BUS-LOST, FM-STAYS-CONNECTED]
    source: *derived

  - id: FM-WELDED
    name: Contactor welds shut
    function: F-DISCONNECT
    stage: design
    category: electrical
    guide_word: loss
    effects: [FM-STAYS-CONNECTED]
    source: *derived

  - id: FM-PRECHARGE
    name: Contactors close before pre-charge is done
    function: F-DISCONNECT
    stage: design
    category: electrical
    guide_word: timing
    effects: [FM-WELDED]
    source: *derived

  - id: FM-CONTACTOR-WORN
    name: Contactors are worn by switching under load
    function: F-DISCONNECT
    stage: design
    category: ageing
    guide_word: less
    effects: [FM-WELDED]
    source: *arch

  - id: FM-DEEP-DISCHARGE
    name: Cell is discharged too deeply
    function: F-SUPERVISE
    stage: design
    category: electrical
    guide_word: less
    effects: [FM-COPPER]
    source: *general

  - id: FM-COPPER
    name: Dissolved copper bridges the electrodes
    function: F-SEPARATE
    stage: design
    category: electrical
    guide_word: wrong
    effects: [FM-SHORT]
    source: *general

  - id: FM-COLD-CHARGE
    name: Cold cell is charged too fast
    function: F-SUPERVISE
    stage: design
    category: electrical
    guide_word: timing
    effects: [FM-PLATING]
    source: *general

  - id: FM-PLATING
    name: Plated lithium grows dendrites
    function: F-SEPARATE
    stage: design
    category: ageing
    guide_word: less
    effects: [FM-SHORT]
    source: *general

  - id: FM-WATER
    name: Water gets into the housing
    function: F-ENCLOSE
    stage: design
    category: electrical
    guide_word: less
    effects: [FM-INSULATION]
    source: *derived

  - id: FM-CHAFED
    name: High-voltage cable chafes through
    function: F-CONDUCT
    stage: design
    category: ageing
    guide_word: less
    effects: [FM-INSULATION]
    source: *general

  - id: FM-INTRUSION
    name: Crash deforms the battery's compartment
    function: F-SHIELD
    stage: design
    category: crash
    guide_word: loss
    effects: [FM-CRUSHED, FM-CARRYOVER, FM-WELD-TORN, FM-MOUNT-FAILS]
    source: *crash

  - id: FM-UNDERBODY
    name: Sharp object strikes from below
    function: F-SHIELD
    stage: design
    category: crash
    guide_word: less
    effects: [FM-PIERCED, FM-HOUSING-OPEN]
    source: *general

  - id: FM-CRUSHED
    name: Cell is crushed or bent
    function: F-CONTAIN
    stage: design
    category: crash
    guide_word: less
    effects: [FM-SEPARATOR-TORN, FM-CELL-LEAK]
    source: *crash

  - id: FM-PIERCED
    name: Sharp edge cuts through a cell's insulation
    function: F-CONTAIN
    stage: design
    category: crash
    guide_word: wrong
    effects: [FM-EXTERNAL-SHORT, FM-SEPARATOR-TORN]
    source: *crash

  - id: FM-SEPARATOR-TORN
    name: Separator tears
    function: F-SEPARATE
    stage: design
    category: crash
    guide_word: loss
    effects: [FM-SHORT]
    source: *crash

  - id: FM-WELD-TORN
    name: Weld or seal tears open
    function: F-ENCLOSE
    stage: design
    category: crash
    guide_word: loss
    effects: [FM-HOUSING-OPEN, FM-CELL-LEAK]
    source: *crash

  - id: FM-MOUNT-FAILS
    name: Module breaks from its mounts
    function: F-JOIN
    stage: design
    category: crash
    guide_word: loss
    effects: [FM-EXTERNAL-SHORT]
    source: *crash

  - id: FM-SEI
    name: Growing surface film on the anode uses up lithium
    function: F-STORE
    stage: design
    category: ageing
    guide_word: less
    effects: [FM-CAPACITY]
    source: *ageing

  - id: FM-EXFOLIATION
    name: Graphite layers peel apart
    function: F-STORE
    stage: design
    category: ageing
    guide_word: less
    effects: [FM-CAPACITY]
    source: *ageing

  - id: FM-CATHODE
    name: Cathode cracks, dissolves or loses contact
    function: F-STORE
    stage: design
    category: ageing
    guide_word: less
    effects: [FM-CAPACITY, FM-RESISTANCE]
    source: *ageing

  - id: FM-ELECTROLYTE
    name: Electrolyte and its salt decompose
    function: F-STORE
    stage: design
    category: ageing
    guide_word: less
    effects: [FM-PORES, FM-RESISTANCE]
    source: *ageing

  - id: FM-PORES
    name: Separator pores clog, or close under pressure
    function: F-SEPARATE
    stage: design
    category: ageing
    guide_word: more
    effects: [FM-RESISTANCE]
    source: *ageing

  - id: FM-CAPACITY
    name: Capacity fades
    function: F-STORE
    stage: design
    category: ageing
    guide_word: less
    effects: [FM-IMBALANCE, FM-POWER-FADE]
    source: *ageing

  - id: FM-RESISTANCE
    name: Internal resistance rises
    function: F-STORE
    stage: design
    category: ageing
    guide_word: less
    effects: [FM-OVERHEAT, FM-POWER-FADE]
    source: *ageing

  - id: FM-PARTICLE
    name: Metal particle in the jelly roll
    function: F-STORE
    stage: process
    category: production
    guide_word: wrong
    effects: [FM-SHORT]
    source: *levels

  - id: FM-BURR
    name: Burr on a cut electrode
    function: F-SEPARATE
    stage: process
    category: production
    guide_word: less
    effects: [FM-SHORT]
    source: *general

  - id: FM-PINHOLE
    name: Pinhole in the separator
    function: F-SEPARATE
    stage: process
    category: production
    guide_word: less
    effects: [FM-SHORT]
    source: *ageing

  - id: FM-MISALIGNED
    name: Electrodes are wound out of line
    function: F-STORE
    stage: process
    category: production
    guide_word: wrong
    effects: [FM-PLATING]
    source: *general

  - id: FM-MOISTURE
    name: Moisture is sealed into the cell
    function: F-SEAL
    stage: process
    category: production
    guide_word: wrong
    effects: [FM-ELECTROLYTE]
    source: *general

  - id: FM-CELL-SEAM
    name: Cell's seam is not tight
    function: F-SEAL
    stage: process
    category: production
    guide_word: less
    effects: [FM-CELL-LEAK]
    source: *general

  - id: FM-LOOSE-BOLT
    name: Busbar bolt is not tightened
    function: F-JOIN
    stage: process
    category: production
    guide_word: less
    effects: [FM-HOT-JOINT]
    source: *general

  - id: FM-GASKET
    name: Housing gasket is pinched in assembly
    function: F-ENCLOSE
    stage: process
    category: production
    guide_word: less
    effects: [FM-WATER]
    source: *general
