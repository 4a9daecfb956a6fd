name: klink2023-ctcv
description: The default case with cell-to-cell variation, 10 mV of OCV offset and 1 % of impedance spread.
cell: klink2023-stand-in
cells: 12
sample_hz: 10
initial_soc: 0.6  # the paper gives none; a run then stays near the nominal 3.7 V
# The paper's mix of loads, with our synthetic drive cycle in the place of the WLTP. A run lasts 1,800 s.
load:
  - {kind: synthetic, weight: 10}
  - {kind: rest, weight: 1}
  - {kind: constant, c_rate: 0.5, weight: 1}
variation: {noise_mv: 1, ocv_offset_mv: 10, impedance_spread_percent: 1}
fault: {kind: short, share: 0.8, duration_s: [1, 120], resistance_ohm: [1, 100]}
calibration_runs: 1200
runs: 2400
detectors:
  - deviation-w1-l1
  - deviation-w1-l2
  - deviation-w1-l3
  - deviation-w10-l1
  - deviation-w10-l2
  - deviation-w10-l3
  - deviation-w100-l1
  - deviation-w100-l2
  - deviation-w100-l3
  - deviation-w1000-l1
  - deviation-w1000-l2
  - deviation-w1000-l3
  - zscore-w1-l1
  - zscore-w1-l2
  - zscore-w1-l3
  - zscore-w10-l1
  - zscore-w10-l2
  - zscore-w10-l3
  - zscore-w100-l1
  - zscore-w100-l2
  - zscore-w100-l3
  - zscore-w1000-l1
  - zscore-w1000-l2
  - zscore-w1000-l3
  - adaptive
