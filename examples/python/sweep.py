"""Which sizes of panel and battery keep a solar node going? Its argument is a Dask scheduler's address, if any."""

import sys
from pathlib import Path

import pandas
from distributed import Client

import ergon

EXAMPLES = Path(__file__).resolve().parent.parent


def sweep(client: Client) -> pandas.DataFrame:
    node = ergon.load(EXAMPLES / "node.tck")
    sun = pandas.read_csv(EXAMPLES / "sun.csv", index_col=0).iloc[:, 0]
    queries = {
        (panels, battery): ergon.Query("ltl", exists="GF send", profile=panels * sun, capacity=battery, timeout=60)
        for panels in (1, 2, 3)
        for battery in (150, 180, 250)
    }
    answers = client.gather(client.map(node.ask, list(queries.values())))
    verdicts = pandas.Series([answer.verdict for answer in answers], pandas.MultiIndex.from_tuples(queries))
    return verdicts.rename_axis(["panels", "battery"]).unstack()


if __name__ == "__main__":
    with Client(*sys.argv[1:2]) as cluster:
        print(sweep(cluster))
