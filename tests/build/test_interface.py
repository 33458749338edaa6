"""The headers suit C and C++, and the libraries export just what the headers declare."""

import re
from pathlib import Path

from tools import HEADERS, INCLUDE, LIB, InFolder, declared_calls

STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Wconversion", "-Wundef", "-Werror"]
EVERYTHING = "#include <backpar.h>\n#include <backpar/binding.h>\n"


class Headers(InFolder):
    def test_each_stands_alone_and_may_come_twice(self) -> None:
        for header in HEADERS:
            with self.subTest(header.name):
                line = f"#include <{header.relative_to(INCLUDE)}>\n"
                self.compile("c", 2 * line, "-fsyntax-only", "-Wstrict-prototypes", *STRICT)

    def test_they_are_clean_in_each_standard_of_cpp(self) -> None:
        for year in (11, 14, 17, 20):
            with self.subTest(year):
                options = [f"-std=c++{year}", "-Wold-style-cast", "-Wzero-as-null-pointer-constant"]
                self.compile("cpp", EVERYTHING, "-fsyntax-only", *options, *STRICT)

    def test_every_call_links_from_cpp(self) -> None:
        calls = ",".join(f"reinterpret_cast<void (*)()>({c})" for c in declared_calls(*HEADERS))
        code = f"{EVERYTHING}void (*calls[])() = {{{calls}}};\nint main() {{}}\n"
        self.compile("cpp", code, f"-L{LIB}", "-lbackpar")

    def test_they_include_no_dependency(self) -> None:
        for header in HEADERS:
            for name in re.findall(r"#include [<\"](.*)[>\"]", header.read_text("utf-8")):
                self.assertRegex(name, r"^(backpar/\w+|stdint)\.h$")


class Libraries(InFolder):
    def symbols(self, library: Path, *options: str) -> set[str]:
        table = self.output_of("nm", "--extern-only", "--portability", *options, library)
        return set(re.findall(r"^(\w+)\S* \w\b", table, re.M))

    def test_only_the_declared_calls_are_exported(self) -> None:
        for name, headers in ("backpar", HEADERS), ("backpar_mpi", [INCLUDE / "backpar_mpi.h"]):
            if name == "backpar" or (LIB / f"lib{name}.so").exists():
                calls = declared_calls(*headers)
                self.assertEqual(self.symbols(LIB / f"lib{name}.so", "-D", "--defined-only"), calls)
        static = self.symbols(LIB / "libbackpar.a", "--defined-only")
        self.assertEqual(static, declared_calls(*HEADERS))

    def test_it_has_a_soname_and_needs_no_mpi(self) -> None:
        section = self.output_of("readelf", "--dynamic", LIB / "libbackpar.so")
        self.assertRegex(section, r"SONAME.*\[libbackpar\.so\.\d+\]")
        self.assertNotRegex(section, r"NEEDED.*(mpi|png)")

    def test_it_cannot_print_exit_or_change_the_process(self) -> None:
        rude = {"printf", "puts", "perror", "stdout", "stderr", "setlocale", "signal", "sigaction"}
        rude |= {"abort", "exit", "_exit", "__assert_fail", "setenv", "chdir", "rand", "srand"}
        used = self.symbols(LIB / "libbackpar.a", "--undefined-only")
        self.assertIn("free", used)
        self.assertEqual(used & rude, set())
