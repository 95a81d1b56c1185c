"""Design a train, and hold it to the same checks as any other."""

from dataclasses import dataclass

from geartrain.design.search import Request, find_teeth, ratio_of
from geartrain.design.sizing import pick_bore, size_stages
from geartrain.design.spec_text import accuracy, spec_text
from geartrain.errors import Refusal, SpecError, UsageError
from geartrain.runner.build import run_check
from geartrain.runner.load import load_bytes


@dataclass(frozen=True)
class Design:
    text: str
    summary: str


def design_train(request: Request, module: float | None, torque: float | None, *, folded: bool) -> Design:
    def unusable(cause: str) -> UsageError:
        return UsageError(f"the best tooth counts make no working train ({cause}); raise --min-teeth or --module")

    counts = find_teeth(request)
    summary = accuracy(request.ratio, ratio_of(counts))
    try:
        stages = size_stages(counts, module, torque, folded=folded)
        text = spec_text(stages, summary, pick_bore(stages, folded=folded), torque, folded=folded)
        result = run_check(load_bytes(text.encode(), "design.yaml"), strict=False).result
    except Refusal as refusal:
        raise unusable(refusal.cause) from refusal
    except SpecError as error:
        raise unusable(error.problems[0].cause) from error
    if not result.ok:
        raise unusable(result.report["findings"][0]["message"].rstrip("."))
    listed = ", ".join(f"{stage.teeth(stage.driver)} → {stage.teeth(stage.driven)}" for stage in stages)
    return Design(text, f"Teeth: {listed}. {summary}")
