"""The search among the schemes of one kind, and the trimming and the proof of a machine that it finds."""

from collections.abc import Sequence
from dataclasses import replace

from geartrain.design.draft import Draft
from geartrain.design.estimate import first_draft
from geartrain.design.failure import Failure, of_fault, overflow, too_large
from geartrain.design.need import Need
from geartrain.design.schemes import Scheme, family_of, schemes_for
from geartrain.design.sizing import roomier, sized, with_clutch_set
from geartrain.design.telling import Found
from geartrain.design.trial import Bench, Trial, proof
from geartrain.design.trimming import cost_of, trimmed, with_cycloids
from geartrain.frozen import frozen
from geartrain.spec.need_keys import ANY

# In the units of `Bench.spent`.
_TO_COMPARE, _TO_FIND = 250, 2000  # no scheme is begun after so much: with a machine in hand, and with none
_TO_TRIM = 450  # for one stage, and a third as much more for each other
OF_ONE_KIND = 2  # machines that are compared
_HOPELESS, _WELL_SHORT = 2, 0.7  # after so many schemes meet less than this share, less promising ones are not tried


@frozen
class Search:
    need: Need
    kind: str  # or ANY, for the mixes
    schemes: Sequence[Scheme]
    effort: int = _TO_FIND

    @classmethod
    def of(cls, need: Need, kind: str) -> "Search":
        return cls(need, kind, schemes_for(need, kind))

    def outcomes(self, wanted: int = OF_ONE_KIND) -> list[Found | Failure]:
        """Sizes each scheme in turn, while the effort lasts. One machine of a mixed family is enough."""
        bench, found, failures = Bench(), list[Found](), list[Failure]()
        for scheme in self.schemes:
            short = sum(0 < each.share < _WELL_SHORT or each.limit.startswith("need.") for each in failures)
            if bench.spent >= (_TO_COMPARE if found else self.effort) or len(found) == wanted or short == _HOPELESS:
                break
            if self.kind != ANY or all(family_of(scheme) != family_of(each.draft.scheme) for each in found):
                if isinstance(result := sized(first_draft(self.need, scheme), bench), Failure):
                    failures.append(result)
                else:
                    found.append(_found(*result))
        return [*found, *failures]


def _found(draft: Draft, trial: Trial) -> Found:
    return Found(draft, cost_of(draft.need, trial), trial.figures)


def _proved(draft: Draft, trial: Trial, bench: Bench, again: bool) -> Found | Failure:
    """Puts a sized draft through the whole of `check`. If it fails, it may be given more room and be tried `again`."""
    if draft.clutch:
        trial = bench.trial(draft := with_clutch_set(draft, trial.path))
    if not trial.machine:
        return of_fault(draft, trial.faults[0])
    if overflow(draft.need, trial):
        return too_large(draft, trial)
    report, faults = proof(draft, trial.machine)
    if not faults:
        return replace(_found(draft, trial), report=report)
    if again and (larger := roomier(draft, faults)) != draft and not isinstance(own := sized(larger, bench), Failure):
        return _proved(*own, bench, again=False)
    return of_fault(draft, faults[0])


def finished(machine: Found, *, trimming: bool = True) -> Found | Failure:
    """The machine, trimmed and proved. If its trimmed form fails the proof, it is proved as it was."""
    bench, draft = Bench(), machine.draft
    first = draft, bench.trial(draft)
    if trimming:
        best = trimmed(*first, bench, _TO_TRIM * (len(draft.stages) + 2) // 3)
        if (own := with_cycloids(*best, bench))[0] != draft:
            outcome = _proved(*own, bench, again=True)
            if isinstance(outcome, Found) or overflow(draft.need, first[1]):
                return outcome
    return _proved(*first, bench, again=True)
