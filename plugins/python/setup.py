"""Install the modules of this folder: pip install ./plugins/python"""

from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithMessages(build_py):
    """Put vicinity.binpb beside the modules. Only a package could list it as data, and a plugin's folder has plain copies."""

    def run(self) -> None:
        super().run()
        self.copy_file("vicinity.binpb", str(Path(self.build_lib) / "vicinity.binpb"))


setup(
    name="vicinity-evo",
    version="0.2",
    description="Minimise a Python function with Vicinity, or write a plugin for it",
    python_requires=">=3.9",
    py_modules=["vicinity", "vicinity_arrays", "vicinity_model", "vicinity_search"],
    extras_require={"plugins": ["grpcio", "protobuf"]},
    cmdclass={"build_py": BuildWithMessages},
)
