"""A model with ten quadratic edges beside its affine twin, and small ones beside Z3's bounded search."""

import tempfile
from pathlib import Path

from measure import ERGON, best, print_table, run


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rows: list[list[object]] = []
        for family in ("quadratic", "linear"):
            run([ERGON, "generate", family, "--states", 10_000, "-o", folder / f"{family}.ea"])
        for question in ("reach", "buchi"):
            curved, straight = (best([ERGON, question, folder / f"{family}.ea"], 5).seconds for family in ("quadratic", "linear"))
            rows.append([question, f"{curved:.3f}", f"{straight:.3f}", f"{curved / straight:.1f}"])
        print_table(["Question", "Quadratic", "Affine twin", "Ratio"], rows)
        print()

        model, script, rows = folder / "small.ea", folder / "small.smt2", []
        for states in (3, 5, 8, 11):
            run([ERGON, "generate", "quadratic", "--states", states, "--edges", states, "--weight", 10, "-o", model])
            energy = run([ERGON, "reach", model, "--json"]).answer["least_approx"][:5]
            run([ERGON, "smt", model, "--energy", energy, "--steps", states, "-o", script])
            ours, theirs = best([ERGON, "reach", model, "--energy", energy, "--expect", "no"]), best(["z3", script], 1, 10)
            if theirs.output.strip() == "sat":
                raise SystemExit(f"Z3 disagrees with {states} states")
            rows.append([states, f"{ours.seconds:.3f}", "over 10" if theirs.code is None else f"{theirs.seconds:.3f}"])
        print_table(["States", "Ergon, just below the least energy", "Z3, bounded"], rows)


if __name__ == "__main__":
    main()
