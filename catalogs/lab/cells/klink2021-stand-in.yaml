# A stand-in, not a measured cell, for the 46 Ah pouch cell of Klink et al. (J. Power Sources 490, 2021, 229572).
# From the paper: the capacity, the OCV (equation 9), the mass, the size and the heat balance (Table 2, setup I).
# Assumed, because the paper prints no values: every resistance and time constant. They add up to 2 mOhm at 25 degC
# and half charge, and follow Arrhenius' law with 15 kJ/mol (R0), 40 kJ/mol (R1) and 25 kJ/mol (R2).
name: klink2021-stand-in
source: OCV and heat balance from Klink et al. 2021; the impedance is assumed. It is not a measured cell.
capacity_ah: 46
ocv_soc: [0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5,
  0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1]
ocv_v: [3.163, 3.3884, 3.5054, 3.5612, 3.5872, 3.6027, 3.6182, 3.6381, 3.6628, 3.6911, 3.7212,
  3.7519, 3.7833, 3.8167, 3.8545, 3.8991, 3.9525, 4.0139, 4.078, 4.1324, 4.155]
# A table has a row for each temperature, and in each row a value for each point of soc.
soc: [0, 0.2, 0.5, 1]
temperature_c: [-20, 0, 10, 25, 40, 60, 80, 120]
r0_ohm:
  - [0.00281, 0.00246, 0.00235, 0.00223]
  - [0.00167, 0.00146, 0.00139, 0.00132]
  - [0.00132, 0.00116, 0.0011, 0.00105]
  - [0.00096, 0.00084, 0.0008, 0.00076]
  - [0.000718, 0.000629, 0.000599, 0.000569]
  - [0.000508, 0.000445, 0.000424, 0.000402]
  - [0.000374, 0.000327, 0.000312, 0.000296]
  - [0.000222, 0.000195, 0.000185, 0.000176]
r1_ohm:
  - [0.0158, 0.0106, 0.0088, 0.00969]
  - [0.00394, 0.00263, 0.00219, 0.00241]
  - [0.00212, 0.00141, 0.00118, 0.00129]
  - [0.0009, 0.0006, 0.0005, 0.00055]
  - [0.000415, 0.000277, 0.000231, 0.000254]
  - [0.000165, 0.00011, 9.18e-05, 0.000101]
  - [7.29e-05, 4.86e-05, 4.05e-05, 4.46e-05]
  - [1.82e-05, 1.22e-05, 1.01e-05, 1.11e-05]
tau1_s: 2
r2_ohm:
  - [0.00757, 0.00505, 0.0042, 0.00462]
  - [0.00317, 0.00211, 0.00176, 0.00194]
  - [0.00215, 0.00143, 0.00119, 0.00131]
  - [0.00126, 0.00084, 0.0007, 0.00077]
  - [0.000777, 0.000518, 0.000432, 0.000475]
  - [0.000437, 0.000291, 0.000243, 0.000267]
  - [0.000262, 0.000175, 0.000146, 0.00016]
  - [0.00011, 7.34e-05, 6.12e-05, 6.73e-05]
tau2_s: 40
thermal:
  heat_capacity_j_per_k: 1221  # 1.2 kg at 1017.5 J/(kg K)
  area_m2: 0.0504  # one face of 224 mm by 225 mm; the other lies on insulation
  convection_w_per_m2_k: 47.8
  emissivity: 0.6575
