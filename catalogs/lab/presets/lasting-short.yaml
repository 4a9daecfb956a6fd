name: lasting-short
description: A short of 10 to 100 ohm warms one of 12 small LFP cells, each with its own temperature sensor. Simulated.
cell: a123-26650-simulated
cells: 12
sample_hz: 1
duration_s: 1200
initial_soc: 0.8
load:
  - {kind: synthetic, weight: 3}
  - {kind: rest, weight: 1}
variation: {noise_mv: 1, ocv_offset_mv: 10, impedance_spread_percent: 1, temperature_noise_k: 0.05}
fault: {kind: lasting-short, share: 0.8, resistance_ohm: [10, 100], start_s: [120, 600]}
calibration_runs: 0
runs: 100
detectors: [ekf, model-residual, temperature-limit]
