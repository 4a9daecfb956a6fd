guide_words:
  - id: loss
    name: Loss
    question: What if the function is missing when it is needed?
    malfunction: "{function}: lost"
    source: &hazop The usual guide words of a HAZOP study, model-worded for batteries.
  - id: more
    name: Too much
    question: What if it gives too much, or goes on for too long?
    malfunction: "{function}: too much"
    source: *hazop
  - id: less
    name: Too little
    question: What if it gives too little, or works only in part or now and then?
    malfunction: "{function}: too little"
    source: *hazop
  - id: unintended
    name: Unintended
    question: What if it acts when nobody asked for it?
    malfunction: "{function}: when not wanted"
    source: *hazop
  - id: wrong
    name: Wrong
    question: What if it acts in the wrong direction or place, or is stuck at an old value?
    malfunction: "{function}: wrong or stuck"
    source: *hazop
  - id: timing
    name: Wrong time
    question: What if it comes too early, too late or in the wrong order?
    malfunction: "{function}: too early or too late"
    source: *hazop
