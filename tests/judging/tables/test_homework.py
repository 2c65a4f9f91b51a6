"""What `verify` passes, it must pass for ever; and it never gives a wrong verdict."""

from pathlib import Path

from homework import homework

SEEDS = range(360)
# Only these answers may be refused. Take a seed out if it gets its verdict; add none.
REFUSED = """
10 12 13 16 17 31 34 35 38 39 45 47 48 50 52 53 57 58 62 66 67 68 71 81 83 86 90 92 97
99 101 105 117 122 127 131 133 137 138 139 141 146 147 159 166 168 174 176 177 178 182
194 213 222 223 228 248 253 255 256 263 273 274 275 283 284 294 297 305 310 311 314 319
320 322 323 324 330 332 335 342 343 344 348 351 354 355 356 359
"""


def test_an_answer_gets_its_true_status_or_is_one_of_the_known_refusals(cli):
    refused, misjudged = set(map(int, REFUSED.split())), {}
    for seed in SEEDS:
        answer, instance, m, is_right = homework(seed)
        Path("answer").write_text(answer, encoding="utf-8")
        Path("jobs.csv").write_text(instance, encoding="utf-8")
        done = cli("verify", "answer", "--instance", "jobs.csv", "-m", m)
        is_known_refusal = done.status == 2 and seed in refused
        if done.status != (0 if is_right else 1) and not is_known_refusal:
            misjudged[seed] = f"{answer}{done.out}{done.err}"
    assert not misjudged, next(iter(misjudged.values()))
