"""Every check, run over a laid-out train."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from geartrain.checks import collisions, meshing, printability, strength
from geartrain.checks.findings import Finding, worst_first
from geartrain.checks.stage import Proof
from geartrain.train.layout import slip
from geartrain.train.train import Train


@dataclass(frozen=True)
class Verdict:
    ok: bool
    strict: bool
    findings: tuple[Finding, ...]
    proofs: tuple[Proof, ...]
    ratings: tuple[strength.Rating, ...]
    clashes: tuple[collisions.Clash, ...]


def judge(
    train: Train,
    proofs: Sequence[Proof],
    part_sizes: Mapping[str, tuple[float, float, float]],
    *,
    strict: bool,
) -> Verdict:
    spec = train.spec
    clashes, ratings = collisions.find_clashes(train), strength.rate_stages(spec, proofs)
    findings: list[Finding] = []
    for index, (stage, proof) in enumerate(zip(spec.stages, proofs, strict=True)):
        findings += meshing.check_meshing(stage, proof, slip(stage, *train.poses[index : index + 2]))
        findings += printability.check_teeth(stage, proof, spec.printer)
    findings += map(collisions.report_clash, clashes)
    findings += collisions.check_shafts(train)
    findings += strength.check_strength(spec, ratings)
    for arbor in train.arbors:
        findings += printability.check_arbor(arbor, spec.printer)
    for name, size in part_sizes.items():
        findings += printability.check_bed(name, size, spec.printer)
    failing = ("error", "warning") if strict else ("error",)
    ok = not any(finding["severity"] in failing for finding in findings)
    return Verdict(ok, strict, tuple(worst_first(findings)), tuple(proofs), tuple(ratings), tuple(clashes))
