# Situations, hazardous events and safety goals. 'safetyws hara generate' proposes events; by hand, one looks like this:
#
# events:
#   - id: HE-1
#     hazard: H-FIRE
#     situation: SIT-PARKED
#     severity: {class: S2, rationale: Why this class.}
