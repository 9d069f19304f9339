"""Every command that the manual shows with its output gives that output."""

import re
import shlex
import shutil

from harness import ROOT, CliTest


class Docs(CliTest):
    def test_commands(self):
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        shown = []
        for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
            for block in re.findall(r"^```console\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S):
                shown += re.findall(r"^\$ ergon (.*)\n((?:(?!\$ ).*\n)*)", block, re.M)
        self.assertGreater(len(shown), 5)
        for command, output in shown:
            with self.subTest(command):
                self.assertEqual(self.ergon(*shlex.split(command)).stdout, output)

    def test_links(self):
        def anchors(page):
            prose = re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))
            return [re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in re.findall(r"(?m)^#+ (.*)", prose)]

        for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]:
            for link, anchor in re.findall(r"\]\(([^):#]*)(?:#([^)]*))?\)", page.read_text(encoding="utf-8")):
                target = page.parent / link if link else page
                self.assertTrue(target.exists() and (not anchor or anchor in anchors(target)), f"{page.name}: {link}#{anchor}")
