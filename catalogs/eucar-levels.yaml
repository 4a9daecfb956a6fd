# What a cell did in an abuse test. A level describes the cell, not the harm to people, so it is no severity class.
eucar_levels:
  - id: EUCAR-0
    name: No effect
    level: 0
    description: The cell works as before.
    source: &eucar The EUCAR hazard levels, from public summaries.

  - id: EUCAR-1
    name: Protection trips
    level: 1
    description: A protective device acts, and nothing leaves the cell.
    source: *eucar

  - id: EUCAR-2
    name: Damage
    level: 2
    description: The cell is damaged for good, and nothing leaves it.
    source: *eucar

  - id: EUCAR-3
    name: Leak
    level: 3
    description: Some electrolyte leaves the cell.
    source: *eucar

  - id: EUCAR-4
    name: Venting
    level: 4
    description: The cell blows off much of its electrolyte, without flame.
    source: *eucar

  - id: EUCAR-5
    name: Fire
    level: 5
    description: The cell burns, and stays in one piece.
    source: *eucar

  - id: EUCAR-6
    name: Rupture
    level: 6
    description: The case breaks open and throws out parts.
    source: *eucar

  - id: EUCAR-7
    name: Explosion
    level: 7
    description: The cell flies apart.
    source: *eucar
