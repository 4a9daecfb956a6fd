# A table in a project's own catalogs/ takes the place of this one. It must give all 1,000 combinations, each once.
priority_tables:
  - id: aiag-vda
    name: AIAG-VDA action priority
    description: High, medium or low priority of action from severity, occurrence and detection, each from 1 to 10.
    source: >-
      Public copies of the table in the AIAG-VDA FMEA handbook. Five agree on these values and three others differ;
      the handbook itself was not consulted.
    detection: [7-10, 5-6, 2-4, 1]  # each row has one letter for each of these bands
    rows:
      - {severity: 9-10, occurrence: 8-10, priorities: HHHH}
      - {severity: 9-10, occurrence: 6-7, priorities: HHHH}
      - {severity: 9-10, occurrence: 4-5, priorities: HHHM}
      - {severity: 9-10, occurrence: 2-3, priorities: HMLL}
      - {severity: 9-10, occurrence: 1, priorities: LLLL}
      - {severity: 7-8, occurrence: 8-10, priorities: HHHH}
      - {severity: 7-8, occurrence: 6-7, priorities: HHHM}
      - {severity: 7-8, occurrence: 4-5, priorities: HMMM}
      - {severity: 7-8, occurrence: 2-3, priorities: MMLL}
      - {severity: 7-8, occurrence: 1, priorities: LLLL}
      - {severity: 4-6, occurrence: 8-10, priorities: HHMM}
      - {severity: 4-6, occurrence: 6-7, priorities: MMML}
      - {severity: 4-6, occurrence: 4-5, priorities: MLLL}
      - {severity: 4-6, occurrence: 2-3, priorities: LLLL}
      - {severity: 4-6, occurrence: 1, priorities: LLLL}
      - {severity: 2-3, occurrence: 8-10, priorities: MMLL}
      - {severity: 2-3, occurrence: 6-7, priorities: LLLL}
      - {severity: 2-3, occurrence: 4-5, priorities: LLLL}
      - {severity: 2-3, occurrence: 2-3, priorities: LLLL}
      - {severity: 2-3, occurrence: 1, priorities: LLLL}
      - {severity: 1, occurrence: 8-10, priorities: LLLL}
      - {severity: 1, occurrence: 6-7, priorities: LLLL}
      - {severity: 1, occurrence: 4-5, priorities: LLLL}
      - {severity: 1, occurrence: 2-3, priorities: LLLL}
      - {severity: 1, occurrence: 1, priorities: LLLL}
