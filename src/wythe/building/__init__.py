"""What the engineer describes, frozen and validated."""

from wythe.building.documents import Building, Panel
from wythe.building.fields import Document
from wythe.building.floors import Floor, LineLoad, Loaded, PointLoad
from wythe.building.materials import ConcreteSection, Material
from wythe.building.options import Analysis, Modelling, Verification
from wythe.building.site import Hazard, Site
from wythe.building.structure import Beam, Column, Opening, Storey, Wall, on_storey

__all__ = [
    "Analysis",
    "Beam",
    "Building",
    "Column",
    "ConcreteSection",
    "Document",
    "Floor",
    "Hazard",
    "LineLoad",
    "Loaded",
    "Material",
    "Modelling",
    "Opening",
    "Panel",
    "PointLoad",
    "Site",
    "Storey",
    "Verification",
    "Wall",
    "on_storey",
]
