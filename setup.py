"""Lets setuptools build the module with CMake. ERGON_BUILD names a build folder to use, in place of a fresh one."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = Path(os.environ.get("ERGON_BUILD") or self.build_temp).resolve()
        settings = ["-DERGON_PYTHON=ON"]
        if not (folder / "CMakeCache.txt").exists() or not os.environ.get("ERGON_BUILD"):
            settings += ["-DERGON_TESTS=OFF", "-DERGON_BENCH=OFF", f"-DPython3_EXECUTABLE={sys.executable}"]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.run(["cmake", "-S", ROOT, "-B", folder, *settings], check=True)
        subprocess.run(["cmake", "--build", folder, "--target", "ergon_python", "--parallel", jobs], check=True)
        module = Path(self.get_ext_fullpath(extension.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python" / "ergon" / module.name, module)


setup(
    version=re.findall(r"project\(ergon VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text(encoding="utf-8"))[0],
    ext_modules=[Extension("ergon._native", [])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": "build-python"}},
)
