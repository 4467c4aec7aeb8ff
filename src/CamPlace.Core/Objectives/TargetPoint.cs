using CamPlace.Core.Geometry;

namespace CamPlace.Core.Objectives;

/// <summary>A point of a plane, a surface or a path.</summary>
/// <param name="Size">The area or length that it stands for, in <see cref="ObjectiveTraits.PointUnit"/>.</param>
public readonly record struct TargetPoint(Vec3 Position, double Size);
