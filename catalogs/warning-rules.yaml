# warning_s: how long before the hazard the alarm must come. A negative time allows it to come afterwards.
warning_rules:
  - id: un-gtr-20
    name: UN GTR 20
    description: The occupants are warned five minutes before a hazard arises inside the cabin.
    warning_s: 300
    hazard_moment: A hazard inside the cabin. The first cell's runaway, which tests often record instead, comes earlier.
    source: UN GTR No. 20, from Klink et al. 2022 and public summaries; the regulation itself was not consulted.

  - id: un-r100
    name: UN R100
    description: The occupants are warned five minutes before a hazard arises inside the cabin.
    warning_s: 300
    hazard_moment: A hazard inside the cabin. The first cell's runaway, which tests often record instead, comes earlier.
    source: UN Regulation No. 100, from public summaries; the regulation itself was not consulted.

  - id: gb-38031-2025
    name: GB 38031-2025
    description: >-
      The alarm comes at most five minutes after a cell's runaway. The standard also asks for no fire and no explosion,
      which a detection time cannot show.
    warning_s: -300
    hazard_moment: The first cell's runaway.
    source: GB 38031-2025, from public summaries; the standard itself was not consulted.
