"""Fails on an include that runs against the order in docs/architecture.md.

Run it from the project's root. The order is the block marked `includes` there: each line is a
chain of folders with arrows between them. A file belongs to the deepest folder that is named.
"""
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ORDER = Path("docs/architecture.md")
SEARCH_PATH = [Path("."), Path("src"), Path("include")]
FREE_FOLDERS = {"bench", "build", "examples", "tests"}
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')

Arrows = dict[Path, set[Path]]


def read_arrows() -> Arrows:
    block = re.search(r"^```includes\n(.*?)^```", ORDER.read_text("utf-8"), re.M | re.S)
    if not block:
        sys.exit(f"{ORDER}: there is no block marked `includes`")
    arrows: Arrows = {}
    for line in block[1].splitlines():
        chain = [Path(name.strip()) for name in line.split("→")]
        for position, folder in enumerate(chain):
            arrows.setdefault(folder, set()).update(chain[position + 1:position + 2])
    return arrows


def below(arrows: Arrows, folder: Path) -> set[Path]:
    reached: set[Path] = set()
    while new := arrows[folder].union(*(arrows[lower] for lower in reached)) - reached:
        reached |= new
    if folder in reached:
        sys.exit(f"{ORDER}: the arrows lead from {folder} back to itself")
    return reached


def folder_of(arrows: Arrows, path: Path) -> Path | None:
    return next((folder for folder in path.parents if folder in arrows), None)


def resolve(source: Path, name: str) -> Path | None:
    """The project's file that an include names; None for a system header."""
    candidates = (Path(os.path.normpath(base / name)) for base in [source.parent, *SEARCH_PATH])
    return next((path for path in candidates if path.is_file()), None)


def faults(arrows: Arrows, source: Path) -> Iterator[str]:
    folder = folder_of(arrows, source)
    if not folder:
        yield f"{source}: its folder has no place in the order of {ORDER}"
        return
    allowed = below(arrows, folder) | {folder}
    for number, line in enumerate(source.read_text("utf-8").splitlines(), 1):
        include = INCLUDE.match(line)
        header = resolve(source, include[1]) if include else None
        if header and folder_of(arrows, header) not in allowed:
            yield f"{source}:{number}: {folder} may not include {header}; see {ORDER}"


def main() -> None:
    arrows = read_arrows()
    sources = [path for path in sorted(Path(".").glob("[!.]*/**/*.[ch]"))
               if path.parts[0] not in FREE_FOLDERS]
    found = [fault for source in sources for fault in faults(arrows, source)]
    if found:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
