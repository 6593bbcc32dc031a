"""Building to frame: panels, junctions and floor loads. The members' laws are handed in."""

from wythe.meshing.draft import Laws
from wythe.meshing.mesh import Mesh, mesh_building

__all__ = ["Laws", "Mesh", "mesh_building"]
