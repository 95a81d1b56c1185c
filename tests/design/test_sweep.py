"""Each need of a seeded grid gives a sound machine or a true refusal."""

import pytest

from tests.design.needs import ask, is_easy, random_need, refusal_of, sound_report


@pytest.mark.slow
@pytest.mark.grid(first=1)
@pytest.mark.parametrize("seed", [1006, 1008, 1015, *range(48)])
def test_a_need_is_met_or_truly_refused(project, seed):
    need = random_need(seed)
    ran = ask(project, need)
    if ran.code == 0:
        sound_report(project, need)
    else:
        message, _ = refusal_of(project, need, ran)
        assert not is_easy(need), message
