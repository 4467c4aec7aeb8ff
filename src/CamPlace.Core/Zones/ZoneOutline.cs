using CamPlace.Core.Geometry;

namespace CamPlace.Core.Zones;

/// <summary>One shape of a zone, as a plan needs it: a box, unless it has corners or is a room.</summary>
/// <param name="Bounds">In the world. A polygon that spans every storey has an infinite height.</param>
/// <param name="Corners">Those of a polygon on the floor plan, in order.</param>
/// <param name="Room">The surface of a room.</param>
public sealed record ZoneOutline(Box Bounds, IReadOnlyList<Vec3>? Corners, Mesh? Room);
