# Spreads are the plus-or-minus figures that the source prints.
cells:
  - id: lco-nmc-18650
    name: LCO/NMC 18650, 2.6 Ah
    capacity_ah: 2.6
    onset_c: 149
    onset_spread_k: 2
    rapid_runaway_c: 208
    rapid_runaway_spread_k: 2
    peak_c: 853
    peak_spread_k: 24
    gas_mmol: 265
    gas_spread_mmol: 44
    venting_s: 0.8
    gas_percent: {H2: 30.0, CO: 27.6, CO2: 24.9, CH4: 8.6, C2H4: 7.7, C2H6: 1.2}
    limits: &limits
      - The figures are for fully charged 18650 consumer cells. Another size, make, age or state of charge will differ.
      - The cells were heated from outside in argon, so the gas did not burn. Air or another trigger changes the result.
      - Hydrogen fluoride was not measured, so carbon monoxide alone understates how toxic the gas is.
    source: &source Golubkov and Fuchs, in Automotive Battery Technology (Springer, 2014), chapter 3.

  - id: nmc-18650
    name: NMC 18650, 1.5 Ah
    capacity_ah: 1.5
    onset_c: 168
    onset_spread_k: 1
    rapid_runaway_c: 223
    rapid_runaway_spread_k: 3
    peak_c: 678
    peak_spread_k: 13
    gas_mmol: 149
    gas_spread_mmol: 24
    venting_s: 0.2
    gas_percent: {H2: 30.8, CO: 13.0, CO2: 41.2, CH4: 6.8, C2H4: 8.2}
    limits: *limits
    source: *source

  - id: lfp-18650
    name: LFP 18650, 1.1 Ah
    description: The source gives no temperature of rapid runaway for this cell.
    capacity_ah: 1.1
    onset_c: 195
    onset_spread_k: 8
    peak_c: 404
    peak_spread_k: 23
    gas_mmol: 50
    gas_spread_mmol: 4
    venting_s: 30
    gas_percent: {H2: 30.9, CO: 4.8, CO2: 53.0, CH4: 4.1, C2H4: 6.8, C2H6: 0.3}
    limits: *limits
    source: *source
