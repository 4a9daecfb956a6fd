hazards:
  - id: H-FIRE
    name: Fire
    description: Flames or glowing particles leave the battery.
    harm: Burns and smoke poisoning.
    eucar_level: 5
    source: &workflow Martin et al., in Automotive Battery Technology (Springer, 2014), section 1.4.

  - id: H-EXPLOSION
    name: Explosion
    description: The housing bursts, or gathered vent gas ignites at once.
    harm: Blast, flying parts and burns.
    eucar_level: 7
    source: *workflow

  - id: H-GAS
    name: Toxic gas
    description: Vent gas, which holds carbon monoxide, reaches people without a fire.
    harm: Poisoning and irritated airways.
    eucar_level: 4
    source: *workflow

  - id: H-VOLTAGE
    name: Hazardous voltage
    description: More than 60 V DC is on a part that a person can touch.
    harm: Electric shock and arc burns.
    source: *workflow

  - id: H-LEAK
    name: Leakage
    description: Corrosive, flammable electrolyte runs out of the battery.
    harm: Chemical burns to skin and eyes.
    eucar_level: 3
    source: *workflow

  - id: H-PROPULSION
    name: Loss of propulsion
    description: The battery stops giving power without notice.
    harm: Injuries in a collision that follows.
    source: Model-written, from general engineering knowledge; no publication was checked for it.
