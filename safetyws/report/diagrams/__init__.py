"""The report's diagrams: the architecture, the failure nets and the argument."""
