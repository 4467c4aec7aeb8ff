using System.Numerics;
using CamPlace.Core.Imaging;

namespace CamPlace.Rendering.Cpu;

/// <summary>
/// A bounding volume hierarchy for rendering, as wide as a vector: a node has one child in each lane, and a leaf has one
/// triangle in each lane. The root is the first node.
/// </summary>
internal sealed record WideBvh(BvhNode[] Nodes, TriangleWide[] Leaves)
{
    public bool IsEmpty => Leaves.Length == 0;
}

internal struct BvhNode
{
    public BoxWide Boxes;

    /// <summary>Each child's triangles per square metre of their surface.</summary>
    public Vector<float> Density;

    /// <summary>The index of a node, the complement of the index of a leaf, or zero in a lane that is not used.</summary>
    public Vector<int> Children;
}

/// <summary>One triangle in each lane. A lane that is not used holds a triangle with no area.</summary>
internal struct TriangleWide
{
    public Vector3Wide A;
    public Vector3Wide B;
    public Vector3Wide C;
}
