"""A synthetic project of any size, for the benchmarks.

python benchmarks/large_project.py FOLDER RECORDS
"""

import random
import sys
from pathlib import Path

CLAIMS_PER_RECORD = 0.01


def records(count):
    """(kind, id, linked ids, YAML) for `count` records. Seven in ten are fully rated events, the largest records."""
    chance = random.Random(1)

    def ids(prefix, share):
        return [f"{prefix}{n}" for n in range(max(round(count * share), 2))]

    hazards = [f"H{n}" for n in range(6)]
    failures, situations, goals = ids("FM", 0.12), ids("SIT", 0.1), ids("SG", 0.01)
    made = [("elements", "SYS", [], "{id: SYS, name: Battery system, level: system}")]
    made += [("hazards", id, [], f"{{id: {id}, name: Hazard {id}}}") for id in hazards]
    hazard_of = dict(zip(hazards, hazards, strict=True))
    for n, id in enumerate(failures):
        effect = hazards[n] if n < len(hazards) else failures[chance.randrange(n)]
        hazard_of[id] = hazard_of[effect]
        made.append(("failures", id, [effect], f"{{id: {id}, name: Synthetic failure {n}, effects: [{effect}]}}"))
    exposure = {id: chance.randint(1, 4) for id in situations}
    made += [
        ("situations", id, [], f"{{id: {id}, name: Synthetic situation {id}, mode: driving}}") for id in situations
    ]
    made += [("goals", id, [], f"{{id: {id}, statement: Avoid harm {id}., safe_state: Stopped.}}") for id in goals]
    for n, id in enumerate(ids("FSR", 0.05)):
        goal, role = goals[n % len(goals)], ("sensor", "processor", "actuator")[n // len(goals) % 3]
        text = f"{{id: {id}, statement: The system shall act., goals: [{goal}], elements: [SYS], role: {role}}}"
        made.append(("requirements", id, [goal, "SYS"], text))
    claimed = round(count * CLAIMS_PER_RECORD)
    for n in range(count - len(made) - 2 * claimed):
        cause, situation, goal = chance.choice(failures), chance.choice(situations), chance.choice(goals)
        lines = [
            f"id: HE{n}",
            f"name: Synthetic event {n}",
            f"hazard: {hazard_of[cause]}",
            f"situation: {situation}",
            f"causes: [{cause}]",
            f"severity: {{class: S{chance.randint(2, 3)}, rationale: Injuries of this kind are likely.}}",
            f"exposure: {{class: E{exposure[situation]}, rationale: The situation is this common.}}",
            f"controllability: {{class: C{chance.randint(1, 3)}, rationale: That many can avoid the harm.}}",
            f"goal: {goal}",
        ]
        made.append(("events", f"HE{n}", [hazard_of[cause], situation, cause, goal], "\n    ".join(lines)))
        if n < claimed:
            measure = f"{{id: M{n}, type: external, disciplines: [ORGA], addresses: [{hazard_of[cause]}]}}"
            claim = f"{{id: CL{n}, events: [HE{n}], measures: [M{n}], severity: S1, rationale: It helps.}}"
            made += [
                ("measures", f"M{n}", [hazard_of[cause]], measure),
                ("claims", f"CL{n}", [f"HE{n}", f"M{n}"], claim),
            ]
    return made


def write_project(folder, count):
    """All records stand in one file, which is the worst case for an edit."""
    folder.mkdir(parents=True)
    by_kind = {}
    for kind, _, _, text in records(count):
        by_kind.setdefault(kind, []).append(f"  - {text}\n")
    lists = "".join(f"\n{kind}:\n{''.join(entries)}" for kind, entries in by_kind.items())
    (folder / "safety.yaml").write_text(f"format: 1\nitem: {{name: Synthetic battery}}\n{lists}", encoding="utf-8")


if __name__ == "__main__":
    write_project(Path(sys.argv[1]), int(sys.argv[2]))
