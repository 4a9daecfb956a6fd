name: heated-cell-parked
description: One of 12 cells is heated at 5 or 8 K/min at rest, up to the onset of runaway. Simulated.
cell: klink2021-stand-in
cells: 12
sample_hz: 10
duration_s: 2400
initial_soc: 0.8
load: {kind: rest}
variation: {noise_mv: 1, ocv_offset_mv: 10, impedance_spread_percent: 1, temperature_noise_k: 0.1}
# The rates are those of Klink et al. 2022. The starts are those of heated-cell-driving, which were chosen knowing that
# later ones miss the five minutes under load. At rest no start gives an alarm.
fault: {kind: heating, share: 0.8, rate_k_per_min: [5, 8], start_s: [150, 450], runaway_cell: nmc-18650}
calibration_runs: 0
runs: 100
detectors: [model-residual, model-residual-2021, voltage-limit]
