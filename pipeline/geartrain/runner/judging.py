"""The checks of a machine as tasks that a crew can share, and the verdict from their results."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial

from geartrain.analysis.checks.scene import Scene
from geartrain.analysis.checks.verdict import Verdict, judge
from geartrain.analysis.checks.whole import check_held
from geartrain.assembly.findings import Finding
from geartrain.frozen import frozen
from geartrain.runner.crew import Crew
from geartrain.runner.kept import Kept, lacking
from geartrain.runner.options import Progress
from geartrain.runner.rows import Rows
from geartrain.runner.surveys import Survey
from geartrain.shapes.body import Body
from geartrain.shapes.filling import Measures


@frozen(eq=False)
class Judging:
    rows: Rows
    bodies: Sequence[Body]
    surveys: Mapping[str, Kept[Survey]]

    @cached_property
    def _scene(self) -> Scene:
        return Scene.of(self.bodies, self.rows.machine.train.meshes)

    @cached_property
    def _held(self) -> Callable[[], list[Finding]]:
        return partial(check_held, self._scene)

    def tasks(self) -> list[Callable[[], object]]:
        """The longest is first, and then those that the others wait for."""
        held = [self._held] if self.rows.machine.spec.frame else []
        return [*held, *lacking(self.rows.proofs.values()), *lacking(self.surveys.values())]

    def verdict(self, crew: Crew, progress: Progress, formats: Sequence[str], *, strict: bool) -> Verdict:
        progress.expect(len(lacking(self.rows.proofs.values())))
        proofs = self.rows.prove(crew, progress)
        progress.doing("checking the whole machine")
        return judge(
            self.rows.machine,
            proofs,
            self._scene,
            strict=strict,
            held=lambda: crew.result(self._held),
            ledges=lambda name: self.surveys[name].value(crew).ledges,
            formats=formats,
        )

    def measures(self, crew: Crew) -> dict[str, Measures]:
        return {name: survey.value(crew).measures for name, survey in self.surveys.items()}
