"""A cactus plot as SVG: how many questions each tool answers within a time for each."""

import math
from pathlib import Path
from xml.sax.saxutils import escape

COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"]
LEFT, RIGHT, TOP, BOTTOM = 70, 620, 20, 320
SHORTEST = 0.001


def write_cactus(path: Path, times: dict[str, list[float]], questions: int, limit: float) -> None:
    def x(count: int) -> float:
        return LEFT + (RIGHT - LEFT) * count / questions

    def y(seconds: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * math.log(max(seconds, SHORTEST) / SHORTEST) / math.log(limit / SHORTEST)

    def text(at_x: float, at_y: float, content: object, anchor: str = "middle", colour: str = "#333") -> str:
        return f'<text x="{at_x:.0f}" y="{at_y:.0f}" text-anchor="{anchor}" fill="{colour}">{escape(str(content))}</text>'

    parts = ['<rect width="640" height="370" fill="white"/>', text((LEFT + RIGHT) / 2, BOTTOM + 40, "questions answered")]
    for power in range(-3, math.floor(math.log10(limit)) + 1):
        level = y(10**power)
        parts += [f'<path d="M{LEFT} {level:.0f}H{RIGHT}" stroke="#ddd"/>', text(LEFT - 8, level + 4, f"{10**power:g} s", "end")]
    parts += [text(x(count), BOTTOM + 18, count) for count in range(0, questions + 1, max(1, questions // 60 * 10 or 5))]
    for index, (tool, each) in enumerate(times.items()):
        colour = COLOURS[index % len(COLOURS)]
        points = " ".join(f"{x(count):.1f},{y(seconds):.1f}" for count, seconds in enumerate(sorted(each), 1))
        parts.append(f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts.append(text(RIGHT, BOTTOM - 10 - 16 * (len(times) - 1 - index), f"{tool}: {len(each)}", "end", colour))
    head = '<svg xmlns="http://www.w3.org/2000/svg" width="640" height="370" font-family="sans-serif" font-size="13">'
    path.write_text("\n".join([head, *parts, "</svg>\n"]))
