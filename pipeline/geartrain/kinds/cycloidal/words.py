"""A drive has no module, and no tooth that hands the load on to the next."""

from geartrain.kinds.table import Wording

WORDING = Wording(
    counted={"disc": "lobe", "pins": "pin"},
    titles={"module": "", "contact_ratio": "", "teeth": "Lobes or pins", "rpm_on_pin": "On its bearing, rpm"},
    window="In a cycloidal drive, it is how far the eccentricity may be off.",
)
