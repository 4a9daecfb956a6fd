"""Command lines as users' scripts hold them, each after its exit code. They run in the stored project's folder."""

import math

SCRIPTS = {
    "reading": """
        0 check --json
        1 check --strict --json
        0 list --json
        0 list element --json
        0 list function --json
        0 list failure --json
        0 list hazard --json
        0 list situation --json
        0 list event --json
        0 list goal --json
        0 list measure --json
        0 list requirement --json
        0 list evidence --json
        0 list claim --json
        0 list waiver --json
        0 list review --json
        0 show CL-SMOKE --json
        0 show HE-PARK --json
        0 fields claim --json
        0 trace HE-DRIVE --json
        0 trace EV-RUNS --all --json
        0 hara show --json
        0 hara show HE-PARK --json
        0 hara open --json
        0 hara open HE-GAS --json
        0 claim list --json
        0 claim show CL-SMOKE --json
        0 claim show CL-PRESSURE --json
        0 evidence show --json
        0 evidence show EV-RUNS --json
        0 evidence show EV-RUNS --by rate --runs --json
        0 concept show --json
        0 concept timing --json
        0 concept assumptions --json
        0 concept matrix --json
        0 concept matrix FM-RUNAWAY --json
        0 fmea show --json
        0 fmea show FM-PARTICLE --json
        0 fmea roots H-FIRE --json
        0 fmea uncovered --json
        0 fmea propose F-STORE --json
        0 iteration list --json
        0 diff 1-hara 3-reviewed --json
        1 diff 1-hara --exit-code
        0 diff 3-reviewed --exit-code
        0 review list --json
        0 review worksheet --hazard H-FIRE --json
        0 catalog list --json
        0 catalog list failures --json
        0 catalog search vent gas --json
        0 catalog show M-HOUSING --json
        0 schema
    """,
    "editing": """
        0 add hazard H-SHOCK name=Shock --json
        0 set H-SHOCK name="Electric shock" --json
        0 rename H-SHOCK H-VOLTAGE --json
        0 remove H-VOLTAGE --json
        0 rename M-GARAGE M-ALARM --dry-run --json
        0 remove SG-DEFECT --unlink --dry-run --json
        0 claim withdraw CL-HOUSING --json
        0 claim accept CL-HOUSING CL-OPEN --by "Example sign-off" --json
        0 waive unvalidated-assumption M-GARAGE --why "An example." --json
        0 evidence import ../later.csv --id EV-RUNS --json
        0 diff 3-reviewed --json
        0 hara rate HE-PARK --exposure E3 --why "An example." --overwrite --json
        1 check --json
        0 claim list --json
        0 concept derive SG-WARN --measure M-PRESSURE --id FSR-NEW --json
        0 concept decompose FSR-SAMPLE --into B+B --independence "An example." --json
        0 fmea add Fold --id FM-FOLD --function F-STORE --stage process --json
        0 fmea link FM-FOLD FM-SHORT --json
        0 fmea rate FM-FOLD --occurrence 3 --detection 4 --json
        0 fmea action FM-FOLD "Look at it" --owner "Example team" --json
        0 fmea unlink FM-FOLD FM-SHORT --json
        0 fmea refine FM-SHORT --cause Burr --json
        0 fmea dismiss F-STORE more --why "An example." --json
        0 fmea propose F-STORE --guide-word less --add --json
        0 catalog adopt FM-HEATED --json
        0 hara generate --dimension mode=parked --dimension place=garage --json
        0 iteration save later --note "An example." --json
    """,
    "files": """
        0 init ../new --name New
        0 -C ../new check --json
        0 init ../demo --example phev-battery
        0 --project ../demo check
        1 audit ../hara.csv --json
        0 audit ../exported.xlsx --out ../marked.xlsx --json
        0 -C ../new import hara ../hara.csv --json
        0 -C ../new import fmea ../fmea.csv --json
        0 import hara ../edited.xlsx --dry-run --json
        0 export xlsx ../again.xlsx
        1 export xlsx ../edited.xlsx
        0 export csv ../goals.csv --table goals --semicolons
        0 export reqif ../again.reqif --scope other
        0 fmea draw ../net.svg
        0 set SG-WARN safe_state=Parked.
        1 import hara ../edited.xlsx --json
        0 import hara ../edited.xlsx --prefer project --json
    """,
    "failing": """
        2 no-such-command
        2 check --no-such-option
        2 claim accept CL-OPEN
        2 -C ../nowhere check --json
        2 show HE-NONE --json
        2 set HE-PARK no_such_key=1 --json
        2 diff no-such-iteration --json
        2 audit ../none.xlsx --json
        1 claim accept CL-PRESSURE --by "Example sign-off" --json
        1 remove H-FIRE --json
        1 iteration save 1-hara --json
        1 -C ../broken check --json
        2 -C ../broken hara show --json
    """,
    "lab": """
        0 bench list --json
        0 bench preset klink2023-default
        0 bench run ../campaign.yaml --workers 1 --out ../runs.csv --json
        0 bench compare ../runs.csv --json
        0 bench check adaptive ../campaign.yaml --json
        0 bench export ../campaign.yaml --runs 2 --workers 1 --out ../runs
        0 bench score ../runs ../alarms.csv --name ours --out ../ours.csv --json
        0 evidence import ../runs.csv --id EV-LAB --basis simulation --mode driving --json
        0 cell show klink2021-stand-in --json
        0 cell fit ../pulses.csv --capacity-ah 2 --soc-percent 90 --json
        0 detect ../heating.csv --fault-start 20 --no-plots --json
        0 detect --list ../logs.csv --no-plots --out ../detected.csv --json
        2 detect ../none.csv --json
    """,
}

CAMPAIGN = """
cells: 4
sample_hz: 1
duration_s: 120
calibration_runs: 4
runs: 12
fault: {resistance_ohm: [1, 2], duration_s: [20, 40]}
detectors: [deviation-w10-l3]
"""


def heating_log():
    """Three cells, of which the first is heated from 20 s and runs away at 400 s."""
    yield "Time [s],Cell 1 [V],Cell 2 [V],Cell 3 [V],T1 [degC],T2 [degC]"
    for second in range(460):
        after_s = max(0, second - 400)
        temperature_c = 25 + 0.3 * max(0, second - 20) + 30 * min(after_s, 20)
        yield f"{second},{max(0, 3.9 - 0.5 * after_s):.3f},3.901,3.899,{temperature_c:.1f},{25 + second / 100:.1f}"


def pulse_log():
    """Discharge pulses on a cell of 2 Ah with one RC element."""
    yield "Time (s),Voltage (V),Current (A)"
    soc, lag_v = 0.9, 0.0
    for second in range(1500):
        current_a = 4 if 20 <= second % 250 < 50 else 0
        soc -= current_a / 7200
        lag_v += (0.01 * current_a - lag_v) * (1 - math.exp(-1 / 15))
        yield f"{second},{3.2 + soc - 0.02 * current_a - lag_v:.4f},{current_a}"


INPUTS = {
    "campaign.yaml": CAMPAIGN,
    "heating.csv": "\n".join(heating_log()),
    "pulses.csv": "\n".join(pulse_log()),
    "logs.csv": "log,run,fault_start_s\nheating.csv,heated,20\n",
    "alarms.csv": "run,t_detect_s\n1,100\n2,\n",
    "later.csv": "detector,run,t_fault_s,t_detect_s,t_hazard_s\nsmoke,A,0,800,900\npressure,A,0,100,900\n",
    "hara.csv": "ID,Hazard,Situation,S,E,C,ASIL,Safety goal\nHE-1,Fire,Parked,S3,E2,C3,A,Prevent fire\n",
    "fmea.csv": "Function,Failure mode,Effect,Cause,Severity,Occurrence,Detection\nStore,Short,Fire,Burr,9,3,7\n",
    "broken/safety.yaml": "format: 1\nevents: [{id: HE-1, hazard: H-NONE, situation: SIT-NONE}]\n",
}


def write_inputs(folder):
    for name, text in INPUTS.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


def steps(name):
    """The exit code and the command line of each step of a script."""
    return [(int(line.split()[0]), line.split(maxsplit=1)[1]) for line in SCRIPTS[name].strip().splitlines()]
