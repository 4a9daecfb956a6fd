# A stand-in, not a measured cell. Klink et al. (Batteries 2023, 9, 339) do not publish the parameters of their
# 10 Ah pouch cell. These values are the best of three sets that were tried against the paper's Table 12.
name: klink2023-stand-in
source: A stand-in fitted to Table 12 of Klink et al. 2023. It is not a measured cell.
capacity_ah: 10
# A table has one value for each point of soc, or one value for all.
soc: [0, 0.5, 1]
ocv_v: [3.35, 3.75, 4.15]
r0_ohm: 0.008
r1_ohm: 0.004
tau1_s: 3
r2_ohm: 0.005
tau2_s: 40
