# An id is the detector's name in a runs table. The comparison is the paper's own: + good, o neutral, - poor.
detectors:
  - id: voltage-limit
    name: Voltage threshold
    description: A cell's voltage falls to its lower limit, which happens late.
    needs: [an awake BMS]
    comparison:
      detection_time: "-"
      signal_certainty: "+"
      fault_location: "+"
      state_monitoring: "+"
      complexity: "+"
      integration: "+"
      scalability: o
    source: &table7 Klink et al., Batteries 2022, 8, 34, Tables 6 and 7.

  - id: model-residual
    name: Model-based voltage monitor
    description: A warmer cell has less impedance, so its voltage under load parts from a model's. It is blind at rest.
    needs: [an awake BMS, load, a fitted cell model]
    comparison:
      detection_time: "+"
      signal_certainty: "+/-"
      fault_location: "+"
      state_monitoring: "+"
      complexity: "-"
      integration: "+"
      scalability: "+"
    source: *table7

  - id: temperature-limit
    name: Cell temperature
    description: A sensor shows that a cell is hot. The comparison assumes one on every cell.
    needs: [an awake BMS, a sensor on the failing cell]
    comparison:
      detection_time: "+"
      signal_certainty: "-"
      fault_location: "-"
      state_monitoring: "+"
      complexity: "-"
      integration: "+"
      scalability: "-"
    source: *table7

  - id: strain
    name: Module strain
    description: Gas swells a cell before it opens. The sensor worked in three of four tests.
    needs: [an awake BMS, prismatic or pouch cells in a tight stack]
    comparison:
      detection_time: "+/o"
      signal_certainty: o
      fault_location: o
      state_monitoring: o
      complexity: "+"
      integration: o/-
      scalability: o/-
    source: *table7

  - id: gas
    name: Gas sensor
    description: Organic vapour in the housing rises above its usual level.
    needs: [an awake BMS, "an opened cell, or smouldering parts"]
    comparison:
      detection_time: o
      signal_certainty: "+"
      fault_location: o
      state_monitoring: "-"
      complexity: "+"
      integration: o
      scalability: "+"
    source: *table7

  - id: smoke
    name: Smoke sensor
    description: Particles in the housing scatter infrared light.
    needs: [an awake BMS, "an opened cell, or smouldering parts"]
    comparison:
      detection_time: o
      signal_certainty: "+"
      fault_location: o
      state_monitoring: "-"
      complexity: "+"
      integration: o
      scalability: "+"
    source: *table7

  - id: pressure
    name: Pressure sensor
    description: A cell that opens sends a pulse of about two seconds through the housing.
    needs: [an awake BMS, a sealed housing, an opened cell, fast sampling]
    comparison:
      detection_time: "-"
      signal_certainty: "+"
      fault_location: "-"
      state_monitoring: "-"
      complexity: o
      integration: "-"
      scalability: "+"
    source: *table7

  - id: deviation-w100-l3
    name: Deviation from the mean
    description: >-
      A cell's voltage, averaged over 100 samples, lies below the mean of its module. Spread between cells defeats it.
    needs: [an awake BMS, cells that are nearly alike]
    source: &klink2023 Klink et al., Batteries 2023, 9, 339.

  - id: zscore-w100-l3
    name: Z-score
    description: The same deviation, divided by the spread of the module. Spread between cells defeats it.
    needs: [an awake BMS, cells that are nearly alike]
    source: *klink2023

  - id: adaptive
    name: Adaptive comparison
    description: Looks for a step in each cell's deviation, after taking out its offset and its share of the load.
    needs: [an awake BMS, a stretch of healthy running to learn from]
    source: This project's own detector; 'safetyws bench run' measures it.

  - id: ekf
    name: Extended Kalman filter
    description: Estimates the resistance of a short from voltage and temperature.
    needs: [an awake BMS, a fitted cell model, a sensor on the failing cell]
    source: Jia et al. 2024, on detecting internal short circuits with an extended Kalman filter.
