"""One train with every feature of a part, for the tests that hold the formats to each other."""

from tests.tools import stage, train


def hub(mount):
    return {"diameter": 22, "length": 8, "set_screw": {"size": "M3", "mount": mount}}


def every_feature(**keys):
    return train(
        stage(14, 40, name="spoked", arbor={"bore": {"bearing": 623}, "spokes": 4}),
        stage(16, 44, name="helical", helix_angle=20, arbor={"bore": {"hex": 5}, "hub": hub("insert")}),
        stage(
            18, 48, name="it's 歯車", profile="involute", helix_angle=-25, herringbone=True, arbor={"bore": "28byj-48"}
        ),
        stage(
            12,
            36,
            module=2.5,
            name="clock",
            profile="clock",
            driver="wheel",
            arbor={"bore": {"diameter": 8, "keyway": True}, "hub": hub("plain")},
        ),
        input={"bore": "nema17", "hub": hub("nut")},
        **keys,
    )
