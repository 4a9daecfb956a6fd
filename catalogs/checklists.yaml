# Questions for a review, model-written on matters that the source raises. One without levels, disciplines or hazards
# applies to all of them.
checklists:
  - id: Q-BOUNDARY
    name: Is it clear which parts belong to the item, and which to the vehicle?
    topic: item
    levels: [vehicle, system]
    source: &workflow Martin et al., in Automotive Battery Technology (Springer, 2014), section 1.4.

  - id: Q-ASSUMPTIONS
    name: Is every assumption about the vehicle written down, with someone to validate it?
    topic: item
    levels: [vehicle]
    disciplines: [ORGA]
    source: &levels Martin et al., in Automotive Battery Technology (Springer, 2014), section 1.3.2.

  - id: Q-DISCIPLINES
    name: Has someone from each of the six disciplines seen the analysis?
    topic: item
    disciplines: [ORGA]
    source: *workflow

  - id: Q-MODES
    name: Are parking, charging, service and the time after a crash covered, besides driving?
    topic: hara
    levels: [vehicle, system]
    source: *workflow

  - id: Q-PEOPLE
    name: Are bystanders, mechanics and rescuers considered, besides the occupants?
    topic: hara
    levels: [vehicle]
    source: &crash Trattnig and Leitgeb, in Automotive Battery Technology (Springer, 2014), chapter 2.

  - id: Q-UNAIDED
    name: Is each event rated as if the item had no safety mechanisms of its own?
    topic: hara
    disciplines: [FUSA]
    source: &general Model-written, from general engineering knowledge; no publication was checked for it.

  - id: Q-EXPOSURE
    name: Does each exposure describe the situation, and not how rare the fault is?
    topic: hara
    disciplines: [FUSA]
    source: *general

  - id: Q-SPLIT
    name: Would any ASIL rise if similar situations were taken together?
    topic: hara
    disciplines: [FUSA]
    source: *general

  - id: Q-ASLEEP
    name: What protects people while the BMU sleeps?
    topic: concept
    levels: [system]
    disciplines: [FUSA, THER]
    hazards: [H-FIRE, H-GAS, H-EXPLOSION]
    source: *workflow

  - id: Q-CHAIN
    name: Does each E/E measure have a sensor, a processor and an actuator?
    topic: concept
    levels: [system, module]
    disciplines: [FUSA]
    source: *workflow

  - id: Q-TIMING
    name: Do detection and reaction together fit in the fault-tolerant time interval?
    topic: concept
    levels: [system]
    disciplines: [FUSA]
    source: *general

  - id: Q-INDEPENDENT
    name: Do the parts of a decomposition share a supply, a bus, a sensor or a place?
    topic: concept
    levels: [system, module]
    disciplines: [FUSA, ELEC]
    source: *general

  - id: Q-CONTAMINATION
    name: How does cell production keep out metal particles and moisture, and how is that shown?
    topic: design
    levels: [cell]
    disciplines: [ORGA, CHEM]
    hazards: [H-FIRE]
    source: *levels

  - id: Q-CELL-DATA
    name: Are onset temperature and vent gas known for this very cell, new and aged?
    topic: design
    levels: [cell]
    disciplines: [CHEM, THER]
    hazards: [H-FIRE, H-GAS]
    source: &runaway Golubkov and Fuchs, in Automotive Battery Technology (Springer, 2014), chapter 3.

  - id: Q-HF
    name: Has hydrogen fluoride in the vent gas been measured?
    topic: design
    levels: [cell]
    disciplines: [CHEM]
    hazards: [H-GAS]
    source: *runaway

  - id: Q-AGEING
    name: Do limits and thresholds still hold when capacity has faded and resistance has risen?
    topic: design
    levels: [cell, module]
    disciplines: [CHEM, FUSA]
    source: Weber et al., in Automotive Battery Technology (Springer, 2014), chapter 5.

  - id: Q-NEIGHBOUR
    name: Does a cell survive the runaway of its neighbour?
    topic: design
    levels: [module, pack]
    disciplines: [THER, MECH]
    hazards: [H-FIRE]
    source: *levels

  - id: Q-GAS-PATH
    name: Is the way of the gas unbroken from the cell to the open air, and clear of the cabin?
    topic: design
    disciplines: [MECH, CHEM]
    hazards: [H-GAS, H-EXPLOSION]
    source: *levels

  - id: Q-IGNITION
    name: Can vent gas meet a contactor, a hot fuse or another source of ignition?
    topic: design
    levels: [system, pack]
    disciplines: [ELEC, CHEM]
    hazards: [H-FIRE, H-EXPLOSION]
    source: *crash

  - id: Q-FUSE-HEAT
    name: Is the fuse's heat kept from the cells?
    topic: design
    levels: [system]
    disciplines: [THER, ELEC]
    hazards: [H-FIRE]
    source: &arch Martin et al., in Automotive Battery Technology (Springer, 2014), section 1.2.2.

  - id: Q-SWITCHING
    name: Who breaks which over-current, contactor or fuse, and is there a gap between them?
    topic: design
    levels: [system]
    disciplines: [ELEC, FUSA]
    hazards: [H-FIRE, H-VOLTAGE]
    source: *arch

  - id: Q-DEFORMATION
    name: Can a crash press a conductor or a sharp edge against a cell or the housing?
    topic: design
    levels: [vehicle, pack, module]
    disciplines: [MECH, ELEC]
    hazards: [H-VOLTAGE, H-FIRE]
    source: *crash

  - id: Q-SEALS
    name: Do welds and seals stay tight in a crash?
    topic: design
    levels: [system, cell]
    disciplines: [MECH, CHEM]
    hazards: [H-LEAK, H-GAS]
    source: *crash

  - id: Q-LIMP
    name: Is the driver warned, and is some power left, before the battery disconnects?
    topic: design
    levels: [vehicle, system]
    disciplines: [FUSA]
    hazards: [H-PROPULSION]
    source: *general

  - id: Q-RESCUE
    name: Can rescuers make the car safe and reach the extinguishing inlet?
    topic: design
    levels: [vehicle]
    disciplines: [ORGA, MECH]
    hazards: [H-FIRE, H-VOLTAGE]
    source: *levels

  - id: Q-LIKENESS
    name: Were the cell, the trigger, the load and the mode of the tests those of the claim?
    topic: evidence
    disciplines: [FUSA, THER]
    source: &klink2022 Klink et al., Batteries 2022, 8, 34.

  - id: Q-MOMENT
    name: "Which moment did the tests take as the hazard: the first runaway, or danger in the cabin?"
    topic: evidence
    disciplines: [FUSA]
    hazards: [H-FIRE, H-GAS]
    source: *klink2022

  - id: Q-FALSE-ALARMS
    name: How often does the detector raise a false alarm per hour, with real spread between cells?
    topic: evidence
    disciplines: [FUSA]
    source: Klink et al., Batteries 2023, 9, 339.
