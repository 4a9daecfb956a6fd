"""The headers of an FMEA sheet, in English and German."""

import re

from safetyws.exchange.sheets.fields import AFTER_MEASURES, ID, id_field, is_id, text_field
from safetyws.tables.cells.numbers import is_number
from safetyws.tables.cells.values import Cell, text_of
from safetyws.tables.records.layout import ColumnAssignment, Field, Layout

SCORES = ("severity", "occurrence", "detection")
SCORE = re.compile(r"(?:[SODBAE] ?)?(\d{1,3})(?:[.,]0+)?(?:\s*[-–—:(]\s*[^\d\s].*)?|[^\d]*\((\d{1,3})\)", re.DOTALL)

_ANY = r"(\w+ ){0,3}"
_REST = r"( \w+){0,12}"
_NAMES = {
    "severity": ("severity|sev|bedeutung|schwere", "s|b"),
    "occurrence": (
        "occurrence|occ|occur|auftreten|auftretenswahrscheinlichkeit|probability|likelihood|frequency|haeufigkeit",
        "o|a|p",
    ),
    "detection": ("detection|det|detec|detect|detectability|entdeckung|entdeckungswahrscheinlichkeit", "d|e"),
    "rpn": ("rpn|rpz|risk priority number|risikoprioritaetszahl", "rpn"),
}


def _is_score(cell: Cell) -> bool:
    return is_number(cell) or bool(SCORE.fullmatch(text_of(cell)[:200]))


def _score(name: str, key: str) -> Field:
    spellings, letters = _NAMES[key]
    by_letter = rf"(({AFTER_MEASURES}|initial) )?({letters})( \d+| to| {AFTER_MEASURES}| rating| score)*"
    pattern = f"{_ANY}({spellings}){_REST}|{by_letter}"
    others = "rationale|justification|time|rate|coverage" + "|detection" * (key == "occurrence")
    return Field(name, (pattern,), unless=others, accepts=_is_score, must_fit=True, first_wins=True)


def _settle(assignment: ColumnAssignment) -> None:
    """Take a column as a score after measures only if it stands to the right of all the first scores."""
    taken = assignment.taken
    first_set = [taken[name].index for name in SCORES if name in taken]
    for name in SCORES:
        later = taken.get(f"{name}_after")
        if later and f"{name}_after" not in assignment.named and later.index < max(first_set, default=0):
            del taken[f"{name}_after"]


_POSSIBLE = "(potential |possible |probable |moegliche[rs]? |potenzielle[rs]? |potentielle[rs]? |pot |moegl )?"
_FAILURE = f"{_POSSIBLE}(failure |fault )?"

FMEA = Layout(
    "FMEA",
    (
        *(_score(name, name) for name in _NAMES),
        *(_score(f"{name}_after", name) for name in _NAMES),
        id_field("id", f"(fmea|fm|failure|failure mode) ?{ID}", f"(lfd |sr |sl |s |row |line |item )?{ID}|pos"),
        text_field(
            "mode",
            rf"{_POSSIBLE}((failure|fault) modes?( s| fm| description)?|(fehler|ausfall)(art|arten|modus)( fa)?)",
            rf"{_ANY}(failure|fault) modes?{_REST}",
            rf"{_POSSIBLE}(fehler|failures?|faults?|fehlfunktion|malfunction|modes? of failure)|fm|fa|失效模式",
            unless=f"{ID}|effects?|causes?|rate|distribution|ratio",
        ),
        text_field(
            "end_effect",
            rf"{_FAILURE}(global|end|final|system|vehicle|top)( level)? (failure )?effects?{_REST}",
            rf"effects? (on|at) (the )?(vehicle|system|end user|customer){_REST}",
        ),
        text_field("next_effect", rf"next( higher)?( level)? effects?{_REST}"),
        text_field(
            "effect",
            rf"{_FAILURE}(local )?(effects?|consequences?){_REST}",
            rf"{_POSSIBLE}(lokale )?(fehler|ausfall)?(folgen?|auswirkung(en)?){_REST}|fe|ff|失效影响",
            rf"{_FAILURE}impacts?{_REST}|{_ANY}(effects?|consequences?)",
        ),
        text_field(
            "cause",
            rf"{_FAILURE}(root )?(causes?|mechanisms?){_REST}",
            rf"{_POSSIBLE}(fehler|ausfall|grund)?ursachen?{_REST}|fc|fu|失效原因|{_ANY}causes?",
        ),
        text_field("function", rf"(item |process |element |focus element |design )?(functions?|funktion){_REST}"),
        text_field(
            "element",
            r"(component|element|item|part|focus element|process step|subsystem)( name)?",
            "bauteil|komponente|systemelement|prozessschritt",
            r"(component|item|process|process step|system)( \w+){0,2}",
            unless=f"{ID}|controls?|effects?",
        ),
        text_field(
            "prevention_control",
            rf"{_ANY}(prevention|preventive|vermeidung|vermeidungsmassnahmen?){_REST}",
            unless="actions?",
        ),
        text_field(
            "detection_control", rf"{_ANY}(detection|entdeckung|entdeckungsmassnahmen?){_REST}", unless="actions?"
        ),
        text_field(
            "action",
            r"(recommended |corrective |empfohlene )?(actions?|massnahmen?)( s| recommended)?|abstellmassnahmen?",
        ),
        text_field("owner", rf"(responsible|responsibility|owner|verantwortlich|verantwortlicher){_REST}"),
        text_field("due", "due( date)?|target( completion)? date|deadline|termin"),
    ),
    required=("mode",),
    one_of=("cause", "effect", "end_effect", "severity"),
    second_set=f"{AFTER_MEASURES}|results|optimization|optimisation|verbessert|verbesserter",
    is_data=lambda cell: is_number(cell) or is_id(text_of(cell)),
    forgives_typos=True,
    settle=_settle,
)
