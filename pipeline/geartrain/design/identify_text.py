"""What `identify` found, as lines to read and as a commented spec."""

import math
from collections.abc import Iterator, Sequence

from geartrain.design.identify import Candidate, likeliest, span

_ANGLES = (14.5, 20.0)
_BORES = (8, 5, 3, 2)
_LARGE_MATE = 100  # teeth


def _explanation(each: Candidate) -> str:
    if each.fits:
        return "fits" if each.fits_as_given else "fits, if read short across an odd count"
    if not each.possible:
        return "too far for wear or a profile shift"
    worn = f"{-each.miss / 2:.2f} mm worn off each tip, or " if each.is_worn else ""
    return f"{worn}a profile shift of {each.shift:+.2f}"


def _of_the_mate(each: Candidate) -> str:
    if each.gear.distance is None:
        return ""
    mate = "the mate" if each.gear.mate else f"a mate of {each.mate} teeth"
    if not each.mate_is_possible:
        return f"; {mate} would not mesh"
    return f"; {mate} needs a shift of {each.mates_shift:+.2f}" if each.mates_shift else f"; {mate} fits"


def _sizes(found: Sequence[Candidate]) -> Iterator[str]:
    yield f"{'Size':14}{'Series':17}{'Outer mm':>9}{'Miss mm':>9}{'Miss %':>8}  Explanation"
    for each in found:
        figures = f"{each.diameter:9.2f}{each.miss:+z9.2f}{100 * each.miss / each.diameter:+z8.2f}"
        yield f"{each.size.name:14}{each.size.series:17}{figures}  {_explanation(each)}{_of_the_mate(each)}"


def _verdict(found: Sequence[Candidate], asked_for: bool) -> Iterator[str]:
    if len(fitting := likeliest(found)) == 1:
        yield f"The measurement fits {fitting[0].size.name}."
    elif fitting:
        first, second = (each.size for each in fitting[:2])
        apart = (_LARGE_MATE + 2) * abs(first.module - second.module)
        yield f"The measurement cannot tell {' from '.join(each.size.name for each in fitting)}."
        yield (
            f"To tell them apart, identify the largest gear of the same mesh: at {_LARGE_MATE} teeth, "
            f"{first.name} and {second.name} are {apart:.2f} mm apart."
        )
        if first.diametral_pitch or second.diametral_pitch:
            yield "A bore and screws in inch sizes also point to a diametral pitch."
    else:
        subject = f"The measurement does not fit {found[0].size.name}" if asked_for else "No standard size fits"
        yield f"{subject} within what a caliper and a maker's tolerance allow."
        if found[0].gear.helix_angle:
            yield "Count the teeth again. Some makers give the size in the gear's plane: for that, omit --helix-angle."
        else:
            yield "Count the teeth again. If they slant, give --helix-angle. A clock's teeth follow other rules."


def _odd_count(found: Sequence[Candidate]) -> Iterator[str]:
    gear = found[0].gear
    if gear.teeth % 2:
        yield (
            f"With an odd tooth count, a caliper across the tips reads about {100 * (1 - gear.across_tips):.2g}% "
            f"short. If you measured so, the true diameter is about {gear.diameter / gear.across_tips:.2f} mm."
        )


def _spans(best: Sequence[Candidate]) -> Iterator[str]:
    yield "To tell the pressure angle, measure over both numbers of teeth with the jaws flat on the flanks."
    yield "Go by the step between the two readings: backlash, wear and a shift change both alike."
    if any(span(each, angle).teeth == 1 for each in best for angle in _ANGLES):
        yield "A span over one tooth reads short if the tooth is undercut, as it often is on so small a gear."
    yield ""
    shifted = not best[0].fits
    yield f"{'Size':14}{'Angle':>6}{'Teeth':>7}{'Span mm':>9}{'Teeth':>7}{'Span mm':>9}{'Step mm':>9}" + (
        "  The shift would add" if shifted else ""
    )
    for each in best:
        for over in (span(each, angle) for angle in _ANGLES):
            readings = f"{over.teeth:7}{over.width:9.2f}{over.teeth + 1:7}{over.width + over.step:9.2f}{over.step:9.2f}"
            added = f"  {over.shift_adds:+z.2f} mm to each span" if shifted else ""
            yield f"{each.size.name:14}{over.pressure_angle:5g}°{readings}{added}"


def account(found: Sequence[Candidate], *, asked_for: bool) -> list[str]:
    gear = found[0].gear
    best = likeliest(found) or [each for each in found if each.possible]
    module = f"{'normal ' * bool(gear.helix_angle)}module of {gear.diameter / (gear.teeth * gear.stretch + 2):.4f}"
    return [
        f"{gear.teeth} teeth and {gear.diameter:g} mm give a {module}.",
        "",
        *_sizes(found),
        "",
        *_verdict(found, asked_for),
        *_odd_count(found),
        *(["", *_spans(best)] if best else []),
    ]


def assumption(chosen: Candidate) -> list[str]:
    """The sentence that says how the spec explains a diameter that misses its size; none for one that fits."""
    if chosen.fits:
        return []
    if chosen.is_worn:
        return [f"The tips are taken to be worn, and are restored to {chosen.diameter:.2f} mm across."]
    return [f"The miss is taken to be a profile shift of {chosen.shift:+.2f}."]


def _bore(chosen: Candidate, key: str) -> str:
    root = chosen.size.module * (chosen.gear.teeth * chosen.gear.stretch - 2.5 + 2 * min(chosen.shift, 0))
    if bore := next((bore for bore in _BORES if bore <= root / 2), None):
        return f"{key}: {{bore: {bore}}}  # CHECK: not measured; the shaft's diameter"
    return f"# {key}: {{bore: {root / 3:.2g}}}  # CHECK: not measured; the root circle is only {root:.2g} across"


def _tooth_keys(chosen: Candidate, slant: int) -> list[str]:
    """`slant` is -1 where the key means the mate, which has the other hand."""
    size, helix = chosen.size, chosen.gear.helix_angle
    old, usual = (span(chosen, angle).step for angle in _ANGLES)
    plain = f"diametral_pitch: {size.diametral_pitch:g}" if size.diametral_pitch else f"module: {size.module:.9g}"
    hand = "right" if helix > 0 else "left"
    slanted = [
        f"normal_module: {size.argument}",
        f"helix_angle: {slant * helix:g}  # CHECK: the old gear is taken to be {hand}-handed; if not, change the sign",
    ]
    angle = (
        f"pressure_angle: 20  # CHECK: not measured; a span grows by {usual:.2f} a tooth at 20, by {old:.2f} at 14.5"
    )
    return [*(slanted if helix else [plain]), angle]


def _thickness(chosen: Candidate) -> str:
    return f"thickness: {max(2, math.ceil(5 * chosen.size.module))}  # CHECK: not measured; the face width"


def _loose_gear(chosen: Candidate) -> list[str]:
    shift = f"profile_shift: {chosen.shift:.3f}"
    if chosen.is_worn:
        shifts = [f"# {shift}  # CHECK: use this if the tips are not worn"]
    else:
        shifts = [] if chosen.fits else [f"{shift}  # CHECK: inferred from the outer diameter"]
    keys = [f"teeth: {chosen.gear.teeth}", *_tooth_keys(chosen, 1), *shifts, _thickness(chosen), _bore(chosen, "arbor")]
    return ["gears:", f"  - name: gear-{chosen.gear.teeth}", *(f"    {key}" for key in keys)]


def _stage(chosen: Candidate) -> list[str]:
    """The mate drives, so that the new gear is the stage's own part."""
    gear = chosen.gear
    own, mate = ("pinion", "wheel") if gear.teeth < chosen.mate else ("wheel", "pinion")
    keys = [f"teeth: [{chosen.mate}, {gear.teeth}]", f"bought: {mate}", "profile: involute"]
    keys += _tooth_keys(chosen, 1 if own == "pinion" else -1)
    if gear.distance:
        keys.append(f"center_distance: {gear.distance:g}  # the {own} takes whatever shift this needs")
    role, shift = (mate, chosen.mates_shift) if gear.distance else (own, chosen.shift * (not chosen.is_worn))
    if shift:
        keys.append(f"profile_shift: {{{role}: {shift:.3f}}}  # CHECK: inferred; measure over the {role}'s tips")
    keys += [_thickness(chosen), _bore(chosen, "arbor")]
    return ["stages:", f"  - name: gear-{gear.teeth}", *(f"    {key}" for key in keys)]


def gear_spec(chosen: Candidate) -> str:
    """A loose gear; or with a mate, a stage in which that is bought."""
    gear = chosen.gear
    remarks = [
        f"Found by `geartrain identify` from {gear.teeth} teeth and an outer diameter of {gear.diameter:g} mm.",
        *assumption(chosen),
        "Lengths are in mm. Hold each line marked CHECK against the old gear before you print.",
    ]
    return "\n".join([*(f"# {each}" for each in remarks), *(_stage if gear.mate else _loose_gear)(chosen), ""])
