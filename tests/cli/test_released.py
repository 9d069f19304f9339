"""The two promises: what a release answered is answered the same, and its certificates still verify.

Each file in released/ is named by its release's commit. A line has a model, a question, its answer and a certificate.
"""

import json

from harness import TESTS, CliTest


class Released(CliTest):
    def test_each_release(self):
        releases = sorted(TESTS.glob("released/*.jsonl"))
        self.assertTrue(releases)
        for release in releases:
            for number, line in enumerate(release.read_text(encoding="utf-8").splitlines(), 1):
                with self.subTest(f"{release.name}:{number}"):
                    self.replay(json.loads(line))

    def replay(self, entry):
        model = self.write(entry["file"], entry["text"])
        answer = self.answer(entry["command"], model, *entry["options"])
        self.assertEqual({key: answer.get(key) for key in entry["answer"]}, entry["answer"])
        if entry.get("certificate"):
            verified = self.answer("verify", model, self.write("c.json", entry["certificate"]))
            self.assertEqual(verified["verdict"], answer["verdict"])
