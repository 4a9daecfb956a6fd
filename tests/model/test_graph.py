"""The questions that the graph answers, on the reference project."""


def test_links_are_read_from_the_other_end(project, run):
    run("add waiver W-1 rule=missing-safe-state record=M-RESIDUAL reason=Example.")
    run("add waiver W-2 rule=missing-safe-state record=NOT-THERE reason=Example.")
    run("add requirement R-1 measures=M-RESIDUAL")
    graph = project.model.graph
    assert graph.linking_to("M-RESIDUAL", "claims") == ["CL-RESIDUAL"]
    assert {"R-1", "CL-RESIDUAL", "W-1"} <= set(graph.linking_to("M-RESIDUAL"))
    assert graph.linking_to("M-RESIDUAL", field="record") == ["W-1"]
    assert graph.linking_to("W-2") == []
    assert "NOT-THERE" not in {target for _, target, _ in graph.edges()}


def test_a_measure_covers_its_nodes_in_its_own_modes_alone(empty):
    empty.write(
        "net.yaml",
        """
        hazards: [{id: H}]
        failures: [{id: A, effects: H}, {id: B, effects: H}, {id: C, effects: H}]
        situations: [{id: S1, mode: Driving}, {id: S2, mode: driving}, {id: S3}]
        measures:
          - {id: ALWAYS, addresses: A}
          - {id: DRIVING, addresses: [A, B], active_in: [DRIVING, towing]}
          - {id: NEVER, addresses: C, active_in: []}
        """,
    )
    model = empty.model
    assert [measure.id for measure in model.measures_on("A")] == ["ALWAYS", "DRIVING"]
    assert model.measures_on("H") == []
    assert model.covered("driving") == model.covered_in_some_mode == {"A", "B"}
    assert model.covered("parked") == model.covered(None) == {"A"}
    assert model.modes == ["driving"]
