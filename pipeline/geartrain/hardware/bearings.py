"""Ball bearings.

Sizes are from MCAD and BOSL2, and those of the 6704 to 6710 and of the 68xx above 6806 from other public tables. The
sizes of the 6702 and 6703 are assumed.

Ratings differ between makers, by a factor of two or more in the smallest sizes. Those of the 62x, 604, 607 to 609, 684
to 688, 694 to 699, 6000, 6800 and 6900 are SKF's, from cq_warehouse and bd_warehouse. Those of the MR63 to MR95, MR106,
MR117, 603, 605, 606, 683 and 693 are from a public table that quotes NSK's figures for the flanged forms. Several
public tables agree on the 6001 to 6010, and one that follows SKF's catalogue approximately gives the 6801 to 6816. The
ratings of the other MR sizes, the 689, the 67xx and the 6901 to 6906 are assumed.

A spacer, a washer or a boss may touch only a bearing's inner ring. That face is taken to reach a quarter of the way
from the bore to the outside, which keeps within SKF's limits of 8.3 mm on a 625 and 10 mm on a 688. No printed ring
is made thinner than 0.5 mm, so the boss under a planet is up to 0.5 mm wider than that on the smallest bearings.
"""

from geartrain.frozen import frozen


@frozen
class Bearing:
    bore: float
    outside: float
    width: float  # with shields
    static_rating: float  # C0, in N
    common: bool = False  # cheap, and sold everywhere

    @property
    def inner_ring(self) -> float:
        """The diameter of the widest face that touches only the inner ring."""
        return self.bore + (self.outside - self.bore) / 4


BEARINGS = {
    "MR52": Bearing(2, 5, 2.5, 50),
    "MR63": Bearing(3, 6, 2.5, 74),
    "MR74": Bearing(4, 7, 2.5, 107),
    "MR83": Bearing(3, 8, 3, 179),
    "MR84": Bearing(4, 8, 3, 139),
    "MR85": Bearing(5, 8, 2.5, 131),
    "MR95": Bearing(5, 9, 3, 168),
    "MR105": Bearing(5, 10, 4, 169),
    "MR106": Bearing(6, 10, 3, 218),
    "MR115": Bearing(5, 11, 4, 280),
    "MR117": Bearing(7, 11, 3, 201),
    "MR126": Bearing(6, 12, 4, 295),
    "MR128": Bearing(8, 12, 3.5, 260),
    "MR148": Bearing(8, 14, 4, 400),
    "623": Bearing(3, 10, 4, 180, common=True),
    "624": Bearing(4, 13, 5, 290, common=True),
    "625": Bearing(5, 16, 5, 380, common=True),
    "626": Bearing(6, 19, 6, 950, common=True),
    "627": Bearing(7, 22, 7, 1370),
    "628": Bearing(8, 24, 8, 1660),
    "629": Bearing(9, 26, 8, 1960),
    "603": Bearing(3, 9, 5, 187),
    "604": Bearing(4, 12, 4, 280),
    "605": Bearing(5, 14, 5, 505),
    "606": Bearing(6, 17, 6, 835),
    "607": Bearing(7, 19, 6, 950),
    "608": Bearing(8, 22, 7, 1370, common=True),
    "609": Bearing(9, 24, 7, 1660),
    "683": Bearing(3, 7, 3, 130),
    "684": Bearing(4, 9, 4, 180),
    "685": Bearing(5, 11, 5, 260),
    "686": Bearing(6, 13, 5, 350),
    "687": Bearing(7, 14, 5, 400),
    "688": Bearing(8, 16, 5, 570, common=True),
    "689": Bearing(9, 17, 5, 665),
    "693": Bearing(3, 8, 4, 179),
    "694": Bearing(4, 11, 4, 180),
    "695": Bearing(5, 13, 4, 335),
    "696": Bearing(6, 15, 5, 270),
    "697": Bearing(7, 17, 5, 375),
    "698": Bearing(8, 19, 6, 465),
    "699": Bearing(9, 20, 6, 980),
    "6000": Bearing(10, 26, 8, 1960, common=True),
    "6001": Bearing(12, 28, 8, 2360, common=True),
    "6002": Bearing(15, 32, 9, 2850, common=True),
    "6003": Bearing(17, 35, 10, 3250, common=True),
    "6004": Bearing(20, 42, 12, 5000, common=True),
    "6005": Bearing(25, 47, 12, 6550),
    "6006": Bearing(30, 55, 13, 8300),
    "6007": Bearing(35, 62, 14, 10200),
    "6008": Bearing(40, 68, 15, 11600),
    "6009": Bearing(45, 75, 16, 14600),
    "6010": Bearing(50, 80, 16, 16000),
    "6700": Bearing(10, 15, 4, 435),
    "6701": Bearing(12, 18, 4, 530),
    "6702": Bearing(15, 21, 4, 585),
    "6703": Bearing(17, 23, 4, 660),
    "6704": Bearing(20, 27, 4, 730),
    "6705": Bearing(25, 32, 4, 840),
    "6706": Bearing(30, 37, 4, 950),
    "6707": Bearing(35, 44, 5, 1600),
    "6708": Bearing(40, 50, 6, 2100),
    "6709": Bearing(45, 55, 6, 2400),
    "6710": Bearing(50, 62, 6, 2600),
    "6800": Bearing(10, 19, 5, 830),
    "6801": Bearing(12, 21, 5, 915),
    "6802": Bearing(15, 24, 5, 1100),
    "6803": Bearing(17, 26, 5, 1270),
    "6804": Bearing(20, 32, 7, 2320),
    "6805": Bearing(25, 37, 7, 2600),
    "6806": Bearing(30, 42, 7, 2900),
    "6807": Bearing(35, 47, 7, 3200),
    "6808": Bearing(40, 52, 7, 3450),
    "6809": Bearing(45, 58, 7, 6100),
    "6810": Bearing(50, 65, 7, 6800),
    "6811": Bearing(55, 72, 9, 8800),
    "6812": Bearing(60, 78, 10, 11400),
    "6813": Bearing(65, 85, 10, 12500),
    "6814": Bearing(70, 90, 10, 13200),
    "6815": Bearing(75, 95, 10, 10800),
    "6816": Bearing(80, 100, 10, 11200),
    "6900": Bearing(10, 22, 6, 1270),
    "6901": Bearing(12, 24, 6, 1460),
    "6902": Bearing(15, 28, 7, 2240),
    "6903": Bearing(17, 30, 7, 2550),
    "6904": Bearing(20, 37, 9, 3650),
    "6905": Bearing(25, 42, 9, 4300),
    "6906": Bearing(30, 47, 9, 4550),
}

# Shields and seals do not change a bearing's size, so they all take one pocket.
BEARING_SUFFIXES = ("Z", "ZZ", "2Z", "RS", "2RS", "2RS1", "2RSH", "RZ", "2RZ", "bearing")
