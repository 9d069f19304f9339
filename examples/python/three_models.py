"""Asks about an automaton, a timed model and a net, and checks each proof. Its argument is the folder of examples."""

import sys
from pathlib import Path

import ergon

folder = Path(sys.argv[1])
for name, query in [
    ("car.ea", ergon.Query("buchi", certificate=True)),
    ("rover.tck", ergon.Query("ltl", exists="GF send", least_capacity=True, certificate=True)),
    ("mutex.spec", ergon.Query("cover", certificate=True)),
]:
    model = ergon.load(folder / name)
    answer = model.ask(query)
    print(f"{name}: {answer}")
    if answer.certificate is None or not ergon.verify(model, answer.certificate).valid:
        sys.exit(f"{name}: the answer is not proved")
