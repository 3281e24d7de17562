"""Whole-process time and peak memory for a list of points and for GeoJSON lines, at two sizes."""
import json
import math
import random
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path

from common import WCMST, duration, figure, output_path, parser_for, print_table

Writer = Callable[[Path, int], list[str]]


def write_points(path: Path, count: int) -> list[str]:
    """Longitudes and latitudes. Returns the options to solve with."""
    rng = random.Random(1)
    rows = (f"site {i},{rng.uniform(0, 8):.6f},{rng.uniform(50, 55):.6f}\n" for i in range(count))
    path.write_text("name,longitude,latitude\n" + "".join(rows))
    return []


def write_lines(path: Path, count: int) -> list[str]:
    """A grid of lines of four positions, joined by their end points, under a tight budget."""
    rng = random.Random(1)
    side = math.isqrt(count // 2) + 1
    with path.open("w") as file:
        file.write('{"type": "FeatureCollection", "features": [\n')
        for line in range(count):
            (x, y), north = divmod(line // 2, side), line % 2
            course = [[round(-4.1234567 + (x + step / 3 * (1 - north)) / 1000, 7),
                       round(57.1234567 + (y + step / 3 * north) / 1000, 7)] for step in range(4)]
            properties = {"cost": rng.randint(1, 100_000) / 100, "weight": rng.randint(1, 100),
                          "duct": f"D{line}"}
            feature = {"type": "Feature", "properties": properties,
                       "geometry": {"type": "LineString", "coordinates": course}}
            file.write(("," if line else "") + json.dumps(feature) + "\n")
        file.write("]}\n")
    return ["--budget", str(20 * count)]


def measure(write: Writer, count: int, cap: float) -> list[object]:
    path = output_path("files.input")
    options = write(path, count)
    done = subprocess.run(["time", "-f", "%e %U %S %M", WCMST, "solve", path, *options, "--json",
                           "-q", "--time-limit", str(cap)], check=True, capture_output=True)
    wall, user, system, kilobytes = map(float, done.stderr.split()[-4:])
    status, megabytes = json.loads(done.stdout)["status"], path.stat().st_size / 1e6
    path.unlink()
    return [count, figure(megabytes), status, duration(wall), duration(user + system),
            figure(kilobytes * 1024 / 1e6)]


def main() -> None:
    parser = parser_for(__doc__, graphs=1, cap=60)
    parser.add_argument("--points", type=int, default=5000)
    parser.add_argument("--lines", type=int, default=500_000)
    options = parser.parse_args()

    def rows() -> Iterator[list[object]]:
        for name, write, count in (("points", write_points, options.points),
                                   ("lines", write_lines, options.lines)):
            for size in (count // 10, count):
                for _ in range(options.graphs):
                    yield [name, *measure(write, size, options.cap)]

    print_table("From the start of the process to the proven optimum",
                ["input", "count", "file, MB", "status", "time", "CPU time", "peak memory, MB"],
                rows())


if __name__ == "__main__":
    main()
