"""Profiles from Python's own data."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from .errors import InputError
from .values import Number, in_order, spell


@dataclass(frozen=True, repr=False)
class Profile:
    """A table of rates over time for a timed model, as the text of a CSV file. It repeats after its last row.

    If it `has_durations`, its dates stand for the time since a start that has no date.
    """

    text: str
    has_durations: bool = False

    @classmethod
    def from_rows(cls, times: Iterable[Number | datetime.date], rates: Iterable[Number]) -> "Profile":
        """The times are decimals in the model's own unit, or dates."""
        rows = ["time,rate\n"]
        for row, (time, rate) in enumerate(zip(in_order(times), in_order(rates), strict=True)):
            try:
                rows.append(f"{time.isoformat() if isinstance(time, datetime.date) else spell(time)},{spell(rate)}\n")
            except (InputError, TypeError) as error:
                raise InputError(f"row {row} of the profile: {error}") from None
        return cls("".join(rows))

    @classmethod
    def from_series(cls, series: Any) -> "Profile":
        """From a pandas series of rates. With an index of dates or durations, a question needs a `time_unit`."""
        import pandas

        times = series.index.to_timestamp() if isinstance(series.index, pandas.PeriodIndex) else series.index
        has_durations = isinstance(times, pandas.TimedeltaIndex)
        if has_durations:
            times = pandas.Timestamp("2000-01-01") + times
        return cls(cls.from_rows(times, series).text, has_durations)

    def __repr__(self) -> str:
        return f"<ergon.Profile with {len(self.text.splitlines())} lines>"
