"""Büchi frontiers with several variables: sparse random graphs, and the buffers of chains of rate converters."""

import random
import tempfile
from pathlib import Path

from measure import ERGON, ROOT, best, print_table, run

# What an actor puts into a channel, and what the next one takes out. Each round of five multiplies the rate by 1.
RATES = ((2, 3), (8, 7), (7, 5), (3, 4), (5, 4))
LONGEST_CHAIN = 1000
SECONDS_FOR_A_CHAIN = 10


def graph(states: int, most: int, accepting_every: int) -> str:
    """Two or three edges leave each state, and add from -20 to `most` to each of two variables."""
    rng = random.Random(1)
    lines = ["energy x y", "state s0 initial"] + [f"state s{i} accepting" for i in range(0, states, accepting_every)]
    for state in range(states):
        for _ in range(rng.randint(2, 3)):
            lines.append(f"s{state} -> s{rng.randrange(states)} : ({rng.randint(-20, most)}, {rng.randint(-20, most)})")
    return "\n".join(lines) + "\n"


def chain(actors: int) -> str:
    """Each channel has a variable for its data, and one for its free space."""
    channels = actors - 1
    lines = ["energy " + " ".join(f"d{i} s{i}" for i in range(channels)), "state run initial accepting"]
    for actor in range(actors):
        data = [0] * channels
        if actor > 0:
            data[actor - 1] = -RATES[(actor - 1) % len(RATES)][1]
        if actor < channels:
            data[actor] = RATES[actor % len(RATES)][0]
        lines.append("run -> run : (" + ", ".join(f"{amount}, {-amount}" for amount in data) + ")")
    return "\n".join(lines) + "\n"


def empty_buffers(actors: int) -> list[str]:
    return ["--energy", ",".join(["0,?"] * (actors - 1))]


def longest_chain(model: Path) -> int:
    """To within a tenth."""
    fits, fails = 2, LONGEST_CHAIN + 1
    while fails - fits > max(1, fits // 10):
        actors = min(2 * fits, (fits + fails) // 2)
        model.write_text(chain(actors))
        if "frontier" in run([ERGON, "buchi", model, *empty_buffers(actors), "--json"], SECONDS_FOR_A_CHAIN).answer:
            fits = actors
        else:
            fails = actors
    return fits


def row(name: str, model: Path, *options: str) -> list[object]:
    solving = best([ERGON, "buchi", model, *options, "--json"])
    certificate = model.with_suffix(".json")
    proving = best([ERGON, "buchi", model, *options, "--json", "--certificate", certificate], 1)
    checking = best([ERGON, "verify", model, certificate, "--json"], 1)
    return [name, len(solving.answer["frontier"]), *(f"{each.seconds:.2f}" for each in (solving, proving, checking))]


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "model.ea"
        for states in (300, 3000):
            for most, every in ((12, 1), (12, 100), (6, 100), (3, 1)):
                model.write_text(graph(states, most, every))
                rows.append(row(f"{states:,} states, weights from -20 to {most}, 1 in {every} accepts", model))
            model.write_text(graph(states, 12, 1))
            rows.append(row(f"{states:,} states, weights from -20 to 12: `--all-states`", model, "--all-states"))
        model.write_text((ROOT / "examples/cd_to_dat.ea").read_text())
        rows.append(row("The buffers of `cd_to_dat.ea`", model, *empty_buffers(6)))
        actors = longest_chain(model)
        model.write_text(chain(actors))
        rows.append(row(f"The buffers of a chain of {actors} actors", model, *empty_buffers(actors)))
    print_table(["Model and question", "Minimal energies", "Seconds", "With a certificate", "`verify`"], rows)


if __name__ == "__main__":
    main()
