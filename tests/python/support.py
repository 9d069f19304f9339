import pathlib

import ergon

ROOT = pathlib.Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"


def example(name):
    return ergon.load(EXAMPLES / name)


def endless_net():
    """A binary counter, whose last bit takes 2^59 steps to set."""
    def lower(name, i):
        return "".join(f", {name}{j}" for j in range(i))

    rules = (f"TRANSITION t{i} CONSUME zero{i}{lower('one', i)}; PRODUCE one{i}{lower('zero', i)};" for i in range(60))
    zeros = lower("zero", 60)[2:]
    return ergon.parse(f"PLACE {zeros}{lower('one', 60)}; MARKING {zeros}; {' '.join(rules)}", "lola")
