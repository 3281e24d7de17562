"""A line chart with two logarithmic axes, as SVG."""
import math
import sys
from collections.abc import Iterable, Mapping, Sequence
from html import escape

from common import output_path

Series = Mapping[str, Sequence[tuple[float, float]]]

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 720, 420, 80, 690, 64, 366
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7")


class Axis:
    def __init__(self, values: Iterable[float], start: float, end: float) -> None:
        logarithms = [math.log10(value) for value in values]
        self.low, self.high = min(logarithms) - 0.15, max(logarithms) + 0.15
        self.start, self.end = start, end

    def place(self, value: float) -> float:
        share = (math.log10(value) - self.low) / (self.high - self.low)
        return round(self.start + share * (self.end - self.start), 1)

    def ticks(self) -> list[float]:
        factors = (1,) if self.high - self.low > 3 else (1, 2, 5)
        powers = range(math.floor(self.low), math.ceil(self.high))
        values = (factor * 10.0**power for power in powers for factor in factors)
        return [value for value in values if self.low <= math.log10(value) <= self.high]


def text(x: float, y: float, content: str, anchor: str = "middle", style: str = "") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" {style}>{escape(content)}</text>'


def tick_label(value: float) -> str:
    return f"{value:,.0f}" if value >= 1 else f"{value:.9f}".rstrip("0")


def write_chart(name: str, title: str, x_name: str, y_name: str, series: Series) -> None:
    points = [point for line in series.values() for point in line]
    across = Axis((x for x, _ in points), LEFT, RIGHT)
    up = Axis((y for _, y in points), BOTTOM, TOP)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" '
             f'viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="12" fill="#222">',
             f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
             text(LEFT, 26, title, "start", 'font-size="16" font-weight="bold"'),
             text((LEFT + RIGHT) / 2, HEIGHT - 12, x_name),
             text(-(TOP + BOTTOM) / 2, 20, y_name, style='transform="rotate(-90)"')]
    for value in across.ticks():
        parts += [f'<path d="M{across.place(value)} {TOP}V{BOTTOM}" stroke="#e6e6e6"/>',
                  text(across.place(value), BOTTOM + 18, tick_label(value))]
    for value in up.ticks():
        parts += [f'<path d="M{LEFT} {up.place(value)}H{RIGHT}" stroke="#e6e6e6"/>',
                  text(LEFT - 6, up.place(value) + 4, tick_label(value), "end")]
    parts.append(f'<path d="M{LEFT} {TOP}H{RIGHT}V{BOTTOM}H{LEFT}z" fill="none" stroke="#767676"/>')
    legend = LEFT
    for (label, line), colour in zip(series.items(), COLOURS):
        places = [(across.place(x), up.place(y)) for x, y in sorted(line)]
        corners = " ".join(f"{x},{y}" for x, y in places)
        parts.append(f'<polyline points="{corners}" fill="none" stroke="{colour}"/>')
        parts += [f'<circle cx="{x}" cy="{y}" r="3" fill="{colour}"/>'
                  for x, y in [*places, (legend + 3, TOP - 14)]]
        parts.append(text(legend + 12, TOP - 10, label, "start"))
        legend += 30 + 7 * len(label)
    output_path(name).write_text("\n".join([*parts, "</svg>\n"]))
    print(f"The chart is in {output_path(name)}", file=sys.stderr)
