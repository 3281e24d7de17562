"""How pip builds the package: make builds libwcmst, and the wheel carries it beside the modules."""
import os
import re
import subprocess
from pathlib import Path
from typing import Any

from setuptools.command.build_py import build_py  # type: ignore
from setuptools.command.sdist import sdist  # type: ignore

try:
    from setuptools.command.bdist_wheel import bdist_wheel  # type: ignore
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel  # type: ignore

HEADER = Path(__file__).parents[2] / "include/wcmst.h"
VERSION = re.findall(r'#define WCMST_VERSION "(.*)"', HEADER.read_text())[0]


class BuildWithLibrary(build_py):  # type: ignore
    def run(self) -> None:
        super().run()
        objects = "build/pip/objects"
        subprocess.run(["make", "--silent", f"--jobs={os.cpu_count() or 1}", f"BUILD={objects}",
                        f"CFLAGS={os.environ.get('CFLAGS', '-O2')}",
                        f"{objects}/libwcmst.so.{VERSION}"], check=True)
        package = Path("lib/python" if self.editable_mode else self.build_lib, "wcmst")
        self.copy_file(f"{objects}/libwcmst.so.{VERSION}", str(package / "libwcmst.so"))


class PlatformWheel(bdist_wheel):  # type: ignore
    """For one platform, but for any Python, since ctypes loads the library."""

    def finalize_options(self) -> None:
        self.distribution.has_ext_modules = lambda: True
        super().finalize_options()

    def get_tag(self) -> tuple[str, str, Any]:
        return "py3", "none", super().get_tag()[2]


class WholeSource(sdist):  # type: ignore
    """With all that `make dist` packs."""

    def make_distribution(self) -> None:
        self.filelist.extend(subprocess.check_output(
            ["make", "--silent", "--no-print-directory", "list-source"], text=True).splitlines())
        self.filelist.sort()
        self.filelist.remove_duplicates()
        super().make_distribution()
