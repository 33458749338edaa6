"""The manual's programs run, its fragments compile, and its names and links lead somewhere."""

import re
from collections.abc import Iterator
from pathlib import Path

from tools import BUILD, INCLUDE, LIB, InFolder

PAGES = {page: page.read_text("utf-8") for page in [*Path().glob("*.md"), *Path().glob("docs/*.md")]}
EXAMPLES = [path.read_text("utf-8") for path in Path().glob("docs/examples/*.*")]

# A fragment of C may use these handles without declaring them.
FRAGMENT = """#include <backpar.h>
#include <math.h>
#include <stdio.h>
void fragment(lsbp_mesh *mesh, lsbp_space *space, lsbp_problem *problem, lsbp_solver *solver,
              lsbp_solution *solution, lsbp_solution *u)
{{{{
{}
}}}}
"""


def listings() -> Iterator[tuple[Path, str, str]]:
    for page, text in PAGES.items():
        for language, code in re.findall(r"^```(c|cpp|fortran)\n(.*?)^```", text, re.M | re.S):
            yield page, language, code


def is_quoted(code: str) -> bool:
    """Whether the lines are those of an example, which the tests run anyway."""
    return any(" ".join(code.split()) in " ".join(example.split()) for example in EXAMPLES)


def is_whole(code: str) -> bool:
    return re.search(r"^(int main\(|program )", code, re.M) is not None


class Manual(InFolder):
    def test_programs_run(self) -> None:
        link = ["-o", "program", f"-L{LIB}", f"-Wl,-rpath,{LIB}", "-lbackpar", "-lm"]
        module = [f"-I{BUILD}/include", f"{BUILD}/include/backpar.o"]
        for page, language, code in listings():
            if is_whole(code):
                with self.subTest(page=page):
                    self.compile(language, code, *(module if language == "fortran" else []), *link)
                    self.output_of("./program")

    def test_fragments_are_quoted_or_compile(self) -> None:
        for page, language, code in listings():
            if not is_whole(code) and not is_quoted(code):
                with self.subTest(page=page, code=code):
                    self.assertEqual(language, "c", "it is in none of docs/examples")
                    self.compile("c", FRAGMENT.format(code), "-fsyntax-only", "-Wno-unused")

    def test_the_readme_shows_the_first_example(self) -> None:
        self.assertIn(Path("docs/examples/first.c").read_text("utf-8"), PAGES[Path("README.md")])

    def test_names_exist(self) -> None:
        interface = "".join(path.read_text("utf-8") for path in INCLUDE.rglob("*.*"))
        for page, text in PAGES.items():
            names = re.findall(r"\b(?:lsbp_[a-z0-9_]+|LSBP_[A-Z0-9_]+)\b", text)
            self.assertEqual([name for name in names if name not in interface], [], page)

    def test_links_lead_to_files(self) -> None:
        for page, text in PAGES.items():
            links = re.findall(r"\]\(([\w./-]+)(?:#[\w-]*)?\)", text)
            self.assertEqual([link for link in links if not (page.parent / link).exists()], [], page)

    def test_c_and_fortran_print_the_same(self) -> None:
        for name in "first", "plate":
            in_c, in_fortran = (BUILD / "docs/examples" / (name + end) for end in ("", "_f90"))
            if not in_fortran.exists():
                self.skipTest("no compiler for fortran")
            self.assertEqual(self.output_of(in_c), self.output_of(in_fortran))
