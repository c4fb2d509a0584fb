"""Draws time against size, on a logarithmic scale, as SVG."""

import math

# For each legend and colour index, the sizes and seconds. The peers' lines are dashed.
Curves = dict[tuple[str, int], list[tuple[int, float]]]

COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"]
WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 760, 400, 70, 530, 40, 350


def svg(title: str, axis: str, curves: Curves) -> str:
    points = [point for curve in curves.values() for point in curve]
    first, last = min(d for d, _ in points), max(d for d, _ in points)
    low = math.floor(math.log10(min(s for _, s in points)))
    high = math.ceil(math.log10(max(s for _, s in points)))

    def x(degree: int) -> float:
        return round(LEFT + (RIGHT - LEFT) * (degree - first) / max(last - first, 1), 1)

    def y(seconds: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * (math.log10(seconds) - low) / max(high - low, 1), 1)

    def label(left: float, top: float, text: str, anchor: str = "middle") -> str:
        return f'<text x="{left}" y="{top}" text-anchor="{anchor}">{text}</text>'

    parts = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>']
    parts.append(label(LEFT, 22, title, "start"))
    for seconds in (10.0**power for power in range(low, high + 1)):
        parts.append(f'<path d="M{LEFT} {y(seconds)}H{RIGHT}" stroke="#ddd"/>')
        parts.append(label(LEFT - 8, y(seconds) + 4, f"{seconds:g} s", "end"))
    parts += [label(x(degree), BOTTOM + 18, str(degree)) for degree in sorted({d for d, _ in points})]
    parts.append(label((LEFT + RIGHT) / 2, BOTTOM + 40, axis))
    for row, ((legend, colour), curve) in enumerate(curves.items()):
        style = f'fill="none" stroke-width="2" stroke="{COLOURS[colour]}"'
        style += "" if legend.startswith("betticert") else ' stroke-dasharray="5 4"'
        parts.append(f'<polyline points="{" ".join(f"{x(d)},{y(s)}" for d, s in curve)}" {style}/>')
        parts.append(f'<path d="M{RIGHT + 15} {TOP + 20 * row + 10}h25" {style}/>')
        parts.append(label(RIGHT + 46, TOP + 20 * row + 14, legend, "start"))
    size = f'viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" font-family="sans-serif" font-size="13"'
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {size}>', *parts, "</svg>\n"])
