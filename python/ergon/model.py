"""Models, and the commands about them."""

import os
import warnings
from functools import cached_property
from typing import Any, overload

from . import _native
from .answer import Answer, Crosscheck, PropertyAnswers, Verification
from .errors import InputError, ModelWarning, Undecided
from .files import name_of, read_bytes
from .functions import Closure
from .pictures import Picture, svg_if_easy
from .query import COMMANDS, Query, limits_of, takes_options
from .results import Certificate


class Model:
    """An automaton, game, counter machine, timed model or net. It never changes, and threads may ask about it at once.

    It comes from `load`, `parse`, `generate`, `Builder`, `from_arrays` or `from_networkx`.
    """

    def __init__(self, native: _native.Model, name: str, source: bytes | None = None):
        self.native = native
        self.name = name
        self.format = native.format()
        self._source = source

    def ask(self, query: Query) -> Any:
        """Answers a query for `reach`, `buchi`, `ltl`, `game`, `cover` or `bound`, as that method does."""
        is_file_of_questions = query.command == "cover" and query.has("properties")
        return self._answer_each(query) if is_file_of_questions else self._answer(query)

    def _answer(self, query: Query) -> Answer:
        try:
            native, json = _native.ask(self.native, COMMANDS[query.command], query.given, query.limits)
        except Undecided as reason:
            return Answer.unknown(reason)
        return Answer(json, native, (self, query))

    def _answer_each(self, query: Query) -> PropertyAnswers:
        properties = _native.Properties(self.native, query.given, query.limits)
        answers = PropertyAnswers()
        for position, name in enumerate(properties.ids()):
            try:
                native, json = properties.answer(position, query.limits)
                answers.append(Answer(json, native))
            except Undecided as reason:
                answers.append(Answer.unknown(reason, property=name))
        if query.has("certificate") and (text := properties.certificate()):
            answers.certificate = Certificate(text)
        return answers

    @takes_options
    def reach(self, **options: Any) -> Answer:
        """Can an accepting state be reached? Without an energy, the answer has the least that suffices."""
        return self._answer(Query("reach", **options))

    @takes_options
    def buchi(self, **options: Any) -> Answer:
        """Can accepting states be visited for ever?"""
        return self._answer(Query("buchi", **options))

    @takes_options
    def ltl(self, **options: Any) -> Answer:
        """Does some feasible infinite run satisfy the formula `exists`, or does every one satisfy `forall`?"""
        return self._answer(Query("ltl", **options))

    @takes_options
    def game(self, **options: Any) -> Answer:
        """Does player A win?"""
        return self._answer(Query("game", **options))

    @overload
    def cover(self, *, properties: str | os.PathLike[str], **options: Any) -> PropertyAnswers:  # type: ignore[misc]
        ...

    @overload
    def cover(self, **options: Any) -> Answer: ...

    @takes_options
    def cover(self, **options: Any) -> Answer | PropertyAnswers:
        """Can a net cover its target? With `properties` there is an answer for each, and the timeout is for each."""
        answer: Answer | PropertyAnswers = self.ask(Query("cover", **options))
        return answer

    @takes_options
    def bound(self, **options: Any) -> Answer:
        """The most tokens in each place of a net, or in some `places` together."""
        return self._answer(Query("bound", **options))

    @takes_options
    def closure(self, **options: Any) -> Closure:
        """The matrix star of an automaton with one variable."""
        return Closure(_native.Closure(self.native, Query("closure", **options).limits))

    @takes_options
    def encode(self, to: str, **options: Any) -> "Model":
        """The result of a reduction: `flat4`, `game2`, `game1` or `automaton`."""
        query = Query("encode", to=to, **options)
        return parse(self.native.encode(query.given, query.limits), None)

    @takes_options
    def convert(self, to: str, **options: Any) -> str:
        """The model's text in the format `ea`, `spec`, `pnml` or `lola`."""
        query = Query("convert", to=to, **options)
        return self.native.convert(query.given, query.limits)

    @takes_options
    def smt(self, **options: Any) -> str:
        """A question as an SMT-LIB 2 script."""
        query = Query("smt", **options)
        return self.native.smt(query.given, query.limits)

    @takes_options
    def draw(self, **options: Any) -> Picture:
        """The model, with an answer if the keywords ask for one, or with `plot` its energy or frontier."""
        query = Query("draw", **options)
        return Picture(self.native.draw(query.given, query.limits))

    @takes_options
    def crosscheck(self, **options: Any) -> Crosscheck:
        """Puts a question to every engine that applies, and to Z3."""
        query = Query("crosscheck", **options)
        return Crosscheck(*_native.crosscheck(self.native, query.given, query.limits))

    def info(self) -> dict[str, int | str]:
        """Its size and class, and what is decidable."""
        return {key: int(value) if value.isdecimal() else value for key, value in self.native.info()}

    @cached_property
    def variables(self) -> list[str]:
        """The names of an automaton's energy variables."""
        return self.native.variables()

    def __repr__(self) -> str:
        return f"<ergon.Model {self.name!r}, format {self.format}>"

    def _repr_svg_(self) -> str | None:
        sizes = (size for key, size in self.info().items() if key in ("states", "edges", "places", "transitions"))
        return svg_if_easy(self.draw) if all(isinstance(size, int) and size <= 400 for size in sizes) else None

    def __reduce__(self) -> tuple[Any, ...]:
        source = self._source if self._source is not None else self.convert("ea").encode()
        return _unpickled, (source, self.name, self.format)


def _unpickled(source: bytes, name: str, format: str) -> Model:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ModelWarning)  # They were given when it was first read.
        return parse(source, format, name=name)


def parse(
    text: str | bytes,
    format: str | None = "ea",
    *,
    name: str = "<text>",
    timeout: float | None = None,
    memory: int | None = None,
) -> Model:
    """Reads a model from a text. If `format` is None, the `name` tells, or else the text."""
    source = text.encode(errors="surrogatepass") if isinstance(text, str) else text
    limits = limits_of(timeout, memory)
    return Model(_native.parse(source, name, format, limits), name, source)


def load(
    path: str | os.PathLike[str], format: str | None = None, *, timeout: float | None = None, memory: int | None = None
) -> Model:
    """Reads a model from a file in any of Ergon's formats and any encoding, gzip too."""
    return parse(read_bytes(path), format, name=name_of(path), timeout=timeout, memory=memory)


@takes_options
def generate(family: str, **options: Any) -> Model:
    """A seeded model of a benchmark family, such as `ring` or `random`."""
    query = Query("generate", **options)
    return parse(_native.generate(family, query.given, query.limits), name=f"<{family}>")


@takes_options
def crosscheck(**options: Any) -> Crosscheck:
    """Compares the engines on `random` generated models."""
    query = Query("crosscheck", **options)
    return Crosscheck(*_native.crosscheck(None, query.given, query.limits))


@takes_options
def verify(model: Model, certificate: Certificate | str | os.PathLike[str], **options: Any) -> Verification:
    """Checks a certificate, its text or its file without solving. Keywords state the question that it must be about."""
    if isinstance(certificate, str) and certificate.lstrip().startswith("{"):
        certificate = Certificate(certificate)
    if isinstance(certificate, Certificate):
        text, name = certificate.text.encode(), "<certificate>"
    elif isinstance(certificate, (str, os.PathLike)):
        text, name = read_bytes(certificate), name_of(certificate)
    else:
        raise InputError("this is no certificate; ask with certificate=True")
    query = Query("verify", **options)
    return Verification(*_native.verify(model.native, text, name, query.given, query.limits))
