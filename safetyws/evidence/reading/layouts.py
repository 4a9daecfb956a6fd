"""The headers of a runs table and of a summary table, in English and German."""

from safetyws.tables.records.layout import Field, Layout


def _moment(name: str, events: str, *other_patterns: str) -> Field:
    """`t_fault_s`, `tFault`, `Fault time (min)`, `Time of fault`, `Fehlerzeitpunkt`, or `Fault` alone."""
    patterns = (
        rf"t ?({events})",
        rf"({events})s? ?(time|at|start|onset|zeit|zeitpunkt|beginn|eintritt)",
        rf"(time|zeit|zeitpunkt)( of| at| der| des)? ({events})s?",
        *other_patterns,
        rf"({events})",
    )
    return Field(name, patterns)


_DETECTOR = Field(
    "detector",
    (
        "detector|detektor",
        "(detector|detektor) ?(name|id)",
        "(detection )?method|methode|verfahren|algorithm",
        "sensor",
    ),
)

RUNS = Layout(
    "runs table",
    (
        _DETECTOR,
        Field(
            "run",
            (
                "run|lauf",
                "(run|lauf|test run|testlauf) ?(id|no|nr|number|nummer|name)?",
                "(test|trial|experiment|versuchs?|durchlauf|messung) ?(id|no|nr|number|nummer|name)?",
            ),
        ),
        _moment("t_fault_s", "fault|fehler|stoerung", "fault (injection|injected|trigger)( time| at)?"),
        _moment(
            "t_detect_s",
            "detect|detection|detected|det|alarm|warning|erkennung|detektion|warnung|erkannt",
            "time to (detect|detection|alarm)",
        ),
        _moment(
            "t_hazard_s",
            "hazard|runaway|thermal runaway|tr|gefahr|gefahren|gefaehrdung|durchgehen|thermisches durchgehen",
            "time to (hazard|runaway|thermal runaway)",
        ),
        Field("duration_s", ("duration|dauer", "(run|test|lauf|versuchs|mess) ?(duration|dauer)")),
    ),
    required=("detector", "run", "t_fault_s", "t_detect_s", "t_hazard_s"),
)

COUNTS = ("runs", "tp", "fp", "tn", "fn")
RATES = ("tpr", "fpr", "tnr", "fnr", "ppv", "npv")

_FIGURES = (
    Field(
        "tpr",
        (
            "tpr",
            "(tp|true positive|richtig positiv) ?rate( tpr)?",
            "sensitivity|recall|sensitivitaet",
            "detection rate|hit rate|erkennungsrate",
        ),
    ),
    Field("youden", ("youden", "youdens? (index|j|j statistic|index j)", "j|yi")),
    Field("tp", ("tp", "true positives?|richtig positiv"), unless="rate"),
    Field("fp", ("fp", "false positives?|falsch positiv"), unless="rate"),
    Field("tn", ("tn", "true negatives?|richtig negativ"), unless="rate"),
    Field("fn", ("fn", "false negatives?|falsch negativ"), unless="rate"),
    Field("fpr", ("fpr", "(fp|false positive|falsch positiv) ?rate( fpr)?", "fall ?out")),
    Field("tnr", ("tnr", "(tn|true negative|richtig negativ) ?rate( tnr)?", "specificity|spezifitaet")),
    Field("fnr", ("fnr", "(fn|false negative|falsch negativ) ?rate( fnr)?", "miss rate")),
    Field("ppv", ("ppv", "positive predictive value|positiver vorhersagewert", "precision")),
    Field("npv", ("npv", "negative predictive value|negativer vorhersagewert")),
    Field("false_alarms_per_h", ("(false alarms?|fehlalarme) (per |pro |je |1 )?(h|hour|stunde)",)),
)

SUMMARY = Layout(
    "summary table",
    (_DETECTOR, *_FIGURES, Field("runs", ("runs|laeufe", "(number of|no of|n|anzahl) (runs|tests|laeufe|versuche)"))),
    required=("detector",),
    one_of=tuple(field.name for field in _FIGURES),
)
