"""For each rule of the checker, a forged certificate that this rule rejects."""

import json
import re

from harness import ROOT, CliTest

GOAL = "state a initial\nstate b accepting\n"
GAME = "state a initial adversary\nstate b accepting\n"
LOOP = "state a initial accepting\n"
PLANE = "energy x y\n" + GOAL


def automaton(command, model, verdict, evidence, claim=None, **options):
    states = [name for name in "abc" if re.search(rf"\b{name}\b", model)]
    proof = {"claim": {"verdict": verdict, **(claim or {})}, "states": states, "evidence": evidence}
    options = {name.replace("_", "-"): [] if value is True else [str(value)] for name, value in options.items()}
    return "m.ea", model, {"command": command, "options": options, "verdict": verdict, "proofs": [proof]}


def net(proof, verdict="no", init="p=1, q=0", rule="p>=1 -> p'=p-1, q'=q+1"):
    model = f"vars p q\nrules\n{rule};\ninit {init}\ntarget q>=1\n"
    return "m.spec", model, {"command": "cover", "options": {}, "verdict": verdict, "proofs": [proof]}


def cases(*steps, **more):
    return {"tracked": [0, 1], "refutations": [{"marking": [[1, "1"]], "cases": steps}], **more}


def bound(finding, *steps):
    """About q, which can hold one token."""
    name, model, certificate = net({"findings": [finding], "runs": [{"energy": ["1", "0"], "prefix": steps}]}, "yes")
    return name, model, {**certificate, "command": "bound", "options": {"places": ["q"]}}


def asking(forgery, **options):
    name, model, certificate = forgery
    return name, model, {**certificate, "options": {key: [value] for key, value in options.items()}}


NOT_MONOTONE = (
    "<property-set><property><id>a</id><formula><exists-path><finally><integer-le><tokens-count><place>p</place>"
    "</tokens-count><integer-constant>0</integer-constant></integer-le></finally></exists-path></formula></property>"
    "</property-set>"
)


def enough(*table, **more):
    return {"table": table, "table_suffices": True, **more}


def needed(*table, **more):
    return {"table": table, "table_is_needed": True, **more}


def run(energy, *edges):
    return {"from": "a", "energy": list(map(str, energy)), "prefix": [{"edge": edge} for edge in edges]}


def band(threshold):
    return {"ascent": [{"band": [[0, False, threshold]]}]}


def at(state, energy, *moves):
    return {"state": state, "energy": [str(energy)], "moves": moves}


def with_verdict(forgery, verdict):
    return forgery[0], forgery[1], {**forgery[2], "verdict": verdict}


def ideals(*markings):
    return {"tracked": [0, 1], "ideals": [{"unbounded": [], "finite": marking} for marking in markings]}


def timed(verdict, *brackets, proofs=(), **options):
    model = "system:s\nclock:1:t\nevent:a\nprocess:P\nlocation:P:a{initial::rate:-1}\nlocation:P:b{accepting:}\nedge:P:a:b:a{provided:t>5}"
    options = {name: [str(value)] for name, value in options.items()}
    return "m.tck", model, {"version": 2, "command": "reach", "options": options, "verdict": verdict, "proofs": proofs, "brackets": brackets}


def waits(energy, delay, *edges):
    return {"energy": [str(energy)], "prefix": [{"delay": str(delay)}, *({"edge": edge} for edge in edges)]}


def losing(model, energy, *moves, command="buchi", **more):
    """A no that rests on one ideal of the state a."""
    ideal = {"state": "a", "energy": energy, "moves": moves, **more}
    return automaton(command, "energy x y\n" + LOOP + model, "no", {"ideals": [ideal]})


REGIONS = {"kind": "regions", "unit": "5", "bits": 48}
COSTS_3 = GOAL + "a -> b : -3"
COSTS_1_1 = PLANE + "a -> b : (-1, -1)"
EVERYTHING = [[">=0"]]
PLANE_BOXES = [[[">=1", ">=1"]], [[">=0", ">=0"]]]

FORGERIES = {
    "schedule": timed("yes", {"low": ">=0", "schedule": waits(5, 5, 0)}),
    "schedule-amounts": timed("yes", {"low": ">=0", "schedule": waits(6, 6, 0)}, energy=5),
    "schedule-objective": timed("yes", {"low": ">=0", "schedule": waits(1, 1)}),
    "limit": timed("yes", {"low": ">=0", "schedule": waits(6, 6, 0), "limit": waits(1, 1)}),
    "estimate": timed("no", {"low": "never", "estimate": {**REGIONS, "unit": "2"}}),
    "low-end": timed("no", {"low": "never", "estimate": REGIONS}, proofs=[{"claim": {"verdict": "unknown"}}]),
    "fits": automaton("reach", COSTS_3, "no", needed("never")),
    "verdict": with_verdict(automaton("reach", COSTS_3, "yes", {"runs": [run([3], 0)]}), "no"),
    "question": automaton("reach", GOAL, "no", needed("never", ">=0"), {"least_capacity": "never"}),
    "yes": automaton("reach", COSTS_3, "yes", {"runs": [run([3], 0)]}, energy=2),
    "no": automaton("reach", COSTS_3, "no", needed(">=3", ">=0"), energy=3),
    "run": automaton("reach", COSTS_3, "yes", {"runs": [run([2], 0)]}, energy=2),
    "run-alone": automaton("game", GAME + "a -> b\na -> a", "yes", {"runs": [run([0], 0)]}),
    "play-in-game": automaton("reach", COSTS_3, "yes", {"plays": [[at("a", 3, [0, 1]), at("b", 0)]]}, capacity=2),
    "least-suffices": automaton("reach", COSTS_3, "yes", {"runs": [run([3], 0)], **needed(">=3", ">=0")}, {"least": ">2"}),
    "least-needed": automaton("reach", COSTS_3, "yes", {"runs": [run([3], 0)], **needed(">=3", ">=0")}, {"least": ">3"}),
    "frontier-suffices": automaton(
        "reach", COSTS_1_1, "yes", {"runs": [run([1, 1], 0)], "boxes": PLANE_BOXES}, {"frontier": [["0", "1"]]}
    ),
    "frontier-minimal": automaton(
        "reach", COSTS_1_1, "yes", {"runs": [run([1, 1], 0)], "boxes": PLANE_BOXES}, {"frontier": [["1", "2"], ["1", "1"]]}
    ),
    "frontier-needed": automaton(
        "reach", COSTS_1_1, "yes", {"runs": [run([1, 1], 0)], "boxes": PLANE_BOXES}, {"frontier": [["1", "2"]]}
    ),
    "frontier-fixed": automaton(
        "reach", COSTS_1_1, "yes", {"runs": [run([1, 1], 0)], "boxes": PLANE_BOXES}, {"frontier": [["1", "1"]]}, energy="?,2"
    ),
    "ideals-apply": losing("", ["inf", "inf"], command="reach"),
    "ideal-moves": losing("a -> a", ["inf", "inf"]),
    "ideal-successor": losing("a -> a : (1, 0)", ["0", "inf"], [0, 0]),
    "ideal-cycle": losing("a -> a : (0, -1)", ["inf", "inf"], [0, 0]),
    "ideal-rank": losing("a -> a : (1, 0)", ["inf", "inf"], [0, 0], ranks=[{"weights": ["1", "1"], "potential": "0"}]),
    "whole-frontier": automaton(
        "reach",
        PLANE + "a -> b : x := 2x - 1",
        "yes",
        {"runs": [run(["1/2", 0], 0)], "boxes": [[[">=1", ">=0"]], [[">=0", ">=0"]]]},
        {"frontier": [["1/2", "0"]]},
    ),
    "whole-play": automaton(
        "game",
        PLANE + "state c adversary\na -> c : x := 2x - 1\nc -> b\nc -> c : (-1, 0)\nc -> a : (-1, 0)",
        "yes",
        {
            "plays": [
                [
                    {"state": "a", "energy": ["1/2", "0"], "moves": [[0, 1]]},
                    {"state": "c", "energy": ["0", "0"], "moves": [[1, 2]]},
                    {"state": "b", "energy": ["0", "0"]},
                ]
            ]
        },
    ),
    "capacity-applies": automaton("game", COSTS_1_1, "yes", {}, {"verdict": "unknown", "least_capacity": ">=2"}),
    "capacity-verdict": automaton(
        "reach", COSTS_3, "yes", {"runs": [run([3], 0)]}, {"least_capacity": "never"}, least_capacity=True
    ),
    "table-applies": automaton("reach", COSTS_1_1, "yes", enough(">=1", ">=0"), energy="1,0"),
    "adversary-safe": automaton("game", GAME + "a -> b\na -> b : -1\nb -> b", "yes", enough(">=0", ">=0"), objective="survive"),
    "safe-edge": automaton("game", LOOP + "a -> a : -1", "yes", enough(">=5"), objective="survive"),
    "progress": automaton("reach", COSTS_3 + "\na -> a", "yes", enough(">=0", ">=0"), energy=0),
    "plenty": automaton("reach", GOAL + "a -> a : +1", "yes", enough(">=0", ">=0")),
    "full-battery": automaton("reach", COSTS_3 + "\na -> a : +1", "yes", enough(">=0", ">=0"), capacity=2),
    "choice": automaton("game", GOAL + "a -> a\na -> b", "no", needed("never", ">=0", choices=[0, False])),
    "choice-enabled": automaton("game", GAME + "a -> a : -1\na -> b", "no", needed("never", ">=0", choices=[0, False])),
    "inductive": automaton("reach", COSTS_3, "no", needed(">3", ">=0"), energy=3),
    "goal-inside": automaton("reach", COSTS_3, "no", needed("never", "never")),
    "potential": automaton("buchi", LOOP + "a -> a : +1", "no", needed("never", potentials=["0"])),
    "level-cycle": automaton("buchi", LOOP + "a -> a", "no", needed(">=5"), energy=1),
    "split": automaton("buchi", LOOP + "a -> a : +1", "no", needed("never"), capacity=2),
    "boxes-apply": automaton("buchi", COSTS_3, "no", {"boxes": [[[">=3"]], EVERYTHING]}, energy=0),
    "boxes-goal": automaton("reach", COSTS_3, "no", {"boxes": [[], []]}),
    "boxes-inductive": automaton("reach", COSTS_3, "no", {"boxes": [[[">3"]], EVERYTHING]}, energy=3),
    "boxes-adversary": automaton("game", GAME + "a -> b", "no", {"boxes": [[], EVERYTHING]}),
    "trap-goal": automaton("reach", COSTS_3, "no", {"trap": [at("a", 3, [0, 1]), at("b", 0)]}, energy=3),
    "successor": automaton("reach", COSTS_3, "no", {"trap": [at("a", 3, [0, 0])]}, energy=3),
    "all-moves": automaton("reach", COSTS_3 + "\na -> a", "no", {"trap": [at("a", 3, [1, 0])]}, energy=3),
    "within-capacity": automaton("game", COSTS_3, "yes", {"plays": [[at("a", 3, [0, 1]), at("b", 0)]]}, energy=3, capacity=2),
    "full-charge": automaton(
        "game",
        GOAL + "state c adversary\na -> c : inf\nc -> b\nc -> c : x if x >= 3",
        "no",
        {"trap": [at("a", 0, [0, 1]), at("c", 5, [2, 1])]},
        energy=0,
        capacity=5,
    ),
    "not-stuck": automaton("game", COSTS_3, "yes", {"plays": [[at("a", 0)]]}, energy=0),
    "some-move": automaton("game", GOAL + "a -> a", "yes", {"plays": [[at("a", 0)]]}, energy=0),
    "no-cycle": automaton("game", GOAL + "a -> a", "yes", {"plays": [[at("a", 0, [0, 0])]]}, energy=0),
    "firing": net({"energy": ["0", "0"], "prefix": [{"edge": 0}]}, "yes", "p=0, q=0"),
    "target": net({}),
    "pairs-start": net({"dead": [0, 1]}),
    "pairs-closed": net({"dead": [1]}),
    "invariant-start": net({"invariants": [[[0, "1"], [1, "1"]]]}, init="p>=0, q=0"),
    "invariant": net({"invariants": [[[1, "1"]]]}),
    "basis-start": net({"basis": [[[0, "1"]], [[1, "1"]]]}),
    "basis-closed": net({"basis": [[[1, "1"]]]}),
    "ideals-start": net(ideals([])),
    "ideals-closed": net(ideals([[0, "1"]])),
    "ideals-target": net(ideals([[0, "1"]], [[1, "1"]])),
    "cases-apply": net(cases({}), rule="p>=1 -> q'=q+p, p'=0"),
    "trap": net(cases({}, traps=[[0]])),
    "contradiction": net(cases({"places": [[1, "1"]]})),
    "cases-complete": net(cases({"transitions": [0], "most": "0"}, {"places": [[1, "1"]]})),
    "observer": asking(net({}), target="p + q >= 100000000"),
    "monotone": asking(net({"findings": [{"exclusion": 0}], "exclusions": [{}]}), properties=NOT_MONOTONE),
    "sighting": bound({"run": 0, "steps": 1, "most": "2"}, {"edge": 0}),
    "unbounded": bound({"run": 0, "steps": 1, "most": "inf"}, {"repeat": "1", "steps": [{"edge": 0}]}),
    "needs-stages": automaton("reach", GOAL + "a -> b : x := below 1", "no", needed("never", ">=0")),
    "stages-apply": automaton("reach", PLANE, "no", {"ascent": []}),
    "stage-node": automaton("reach", GOAL, "no", {"ascent": [{"steps": [[1]]}]}),
    "stage-move": automaton("reach", GOAL + "a -> a", "yes", {"ascent": [], "descents": [[{"steps": [[0, 7]]}]]}),
    "descent-sets": automaton("buchi", LOOP, "yes", {"ascent": [], "descents": [[], []]}),
    "descent-end": automaton("buchi", LOOP + "a -> a : -1", "yes", {"ascent": [], "descents": [[{"steps": [[0, 0]]}]]}),
    "band-shape": automaton("buchi", LOOP + "a -> a", "no", band(">=0")),
    "band-closed": automaton("buchi", LOOP + "a -> a : +1", "no", band(">=5")),
    "band-chord": automaton("buchi", LOOP + "a -> a : 2x - 2", "no", band("never")),
    "band-level": automaton("buchi", LOOP + "a -> a", "no", band("never")),
    "open-capacity": automaton(
        "buchi",
        LOOP + "a -> a",
        "yes",
        {"ascent": [], "descents": [[{"steps": [[0, 0]]}]]},
        {"least_capacity": ">0"},
        least_capacity=True,
    ),
    "bounded-luck": automaton(
        "game",
        "state a initial chance\nstate b\nstate c accepting\na -> b : 2x\na -> a : x/2\nb -> a\nb -> c : -1",
        "yes",
        {
            "ascent": [{"band": [[0, "luck", ">0"], [3, False, ">0"], [1, False, ">0"]]}],
            "descents": [
                [
                    {"steps": [[1, 3], [3, 0], [0], [1, 2]]},
                    {"band": [[1, 2, ">0"], [3, 0, ">0"], [0, False, ">0"]]},
                ]
            ],
        },
    ),
}


class Rules(CliTest):
    def test_each_rule_rejects_its_forgery(self):
        for rule, (name, model, certificate) in FORGERIES.items():
            with self.subTest(rule):
                text = json.dumps({"format": "ergon-certificate", "version": 1, **certificate})
                answer = self.answer("verify", self.write(name, model), self.write("c.json", text), code=1)
                self.assertTrue(answer["reason"].endswith(f"(rule {rule})"), answer["reason"])

    def test_each_rule_has_a_forgery_and_is_documented(self):
        sources = [*ROOT.glob("checker/*.cpp"), *ROOT.glob("formats/certificate/*.cpp"), *ROOT.glob("engines/**/*.cpp")]
        rules = {rule for path in sources for rule in re.findall(r'reject\(\s*"([a-z-]+)"', path.read_text())}
        self.assertCountEqual(rules, FORGERIES)
        manual = "".join(page.read_text() for page in ROOT.glob("docs/proofs-*.md")) + (ROOT / "docs/certificates.md").read_text()
        self.assertEqual([rule for rule in rules if f"`{rule}`" not in manual], [])
