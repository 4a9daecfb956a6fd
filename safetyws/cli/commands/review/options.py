"""The options that choose a review, its scope and its participants."""

from collections.abc import Sequence
from typing import Annotated

import typer

from safetyws.editing.review.course import part_from
from safetyws.errors import InputError
from safetyws.model.reviews import TOPICS, Participant, Scope, Topic
from safetyws.wording import did_you_mean

Level = Annotated[str, typer.Option("--level", metavar="LEVEL", help="vehicle, system, pack, module or cell.")]
Hazard = Annotated[str, typer.Option("--hazard", metavar="ID", help="A hazard of the project or the catalogs.")]
Discipline = Annotated[str, typer.Option("--discipline", metavar="NAME", help="ORGA, FUSA, CHEM, THER, ELEC or MECH.")]
Since = Annotated[str, typer.Option("--since", metavar="ITERATION", help="Only what has changed since.")]
Topics = Annotated[
    list[str] | None,
    typer.Option(
        "--topic",
        metavar="TOPIC",
        help="Only changes, guide-words, failures, questions, measures, events or claims. Can be repeated.",
    ),
]
People = Annotated[
    list[str] | None,
    typer.Option("--participant", metavar="NAME[:DISCIPLINE]", help="Who takes part. Can be repeated."),
]
ReviewId = Annotated[str | None, typer.Argument(metavar="ID", help="By default the review that sat last.")]


def parse_scope(level: str, hazard: str, discipline: str, since: str) -> Scope:
    return part_from(Scope, level=level, hazard=hazard, discipline=discipline, since=since)


def parse_topics(written: Sequence[str] | None) -> list[Topic]:
    for name in written or ():
        if name not in TOPICS:
            raise InputError(f"There is no topic '{name}'.{did_you_mean(name, TOPICS)} There are {', '.join(TOPICS)}.")
    return [topic for topic in TOPICS if not written or topic in written]


def parse_people(written: Sequence[str] | None) -> list[Participant]:
    pairs = (entry.partition(":") for entry in written or ())
    return [part_from(Participant, name=name, discipline=discipline) for name, _, discipline in pairs]
