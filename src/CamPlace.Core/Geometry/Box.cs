namespace CamPlace.Core.Geometry;

/// <summary>An axis-aligned box. It may be flat.</summary>
public readonly record struct Box(Vec3 Min, Vec3 Max)
{
    private static readonly Vec3 Infinity = new(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>The box that holds nothing, and changes nothing in a union.</summary>
    public static Box Empty => new(Infinity, -Infinity);

    public bool IsEmpty => Min.X > Max.X || Min.Y > Max.Y || Min.Z > Max.Z;

    public Vec3 Size => Max - Min;

    public Vec3 Centre => (Min + Max) / 2;

    internal double Volume => Size.X * Size.Y * Size.Z;

    public static Box Around(IEnumerable<Vec3> points) => points.Aggregate(Empty, (box, point) => box.Union(new(point, point)));

    public static Box Enclosing(IEnumerable<Box> boxes) => boxes.Aggregate(Empty, (all, box) => all.Union(box));

    public Box Union(Box other) => new(Vec3.Min(Min, other.Min), Vec3.Max(Max, other.Max));

    public Box Intersect(Box other) => new(Vec3.Max(Min, other.Min), Vec3.Min(Max, other.Max));

    public Box Grow(double margin) => new(Min - new Vec3(margin, margin, margin), Max + new Vec3(margin, margin, margin));

    public bool Contains(Vec3 point) => Clamp(point) == point;

    public Vec3 Clamp(Vec3 point) => Vec3.Max(Min, Vec3.Min(Max, point));

    /// <summary>The point at the given share of each side.</summary>
    public Vec3 At(Vec3 shares) => Min + Size * shares;

    public Vec3 Sample(Random random) => At(new(random.NextDouble(), random.NextDouble(), random.NextDouble()));

    /// <summary>One of the eight corners. Bits 0, 1 and 2 of its number choose the high side in X, Y and Z.</summary>
    internal Vec3 Corner(int number) => At(new(number & 1, number >> 1 & 1, number >> 2));

    /// <summary>The box with the same X and Y, and another range of Z.</summary>
    internal Box WithHeight(Interval height) => new(Min with { Z = height.Min }, Max with { Z = height.Max });

    public override string ToString() => $"{Min} to {Max}";
}
