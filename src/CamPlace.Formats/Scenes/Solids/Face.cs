using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>A polygon in space. Seen from outside, its outline runs counter-clockwise and its holes run clockwise.</summary>
internal readonly record struct Face(Vec3[] Outline, Vec3[][] Holes)
{
    // A loop that is farther from the outline's box than this share of its size is no hole in it.
    private const double OutsideShare = 0.01;

    public Face(params Vec3[] outline)
        : this(outline, []) { }

    public Vec3[][] Loops => [Outline, .. Holes];

    public int CornerCount => Holes is [] ? Outline.Length : Loops.Sum(loop => loop.Length);

    /// <summary>The normal, as long as the area is large.</summary>
    public Vec3 Area => Holes is [] ? AreaOf(Outline) : Holes.Aggregate(AreaOf(Outline), (sum, hole) => sum + AreaOf(hole));

    /// <summary>A face of loops in any order. The largest is the outline, and the others are wound against it.</summary>
    public static Face Of(IReadOnlyList<Vec3[]> loops)
    {
        if (loops.Count <= 1)
            return new(loops.Count == 1 ? loops[0] : []);

        Vec3[][] bySize = [.. loops.OrderByDescending(loop => AreaOf(loop).Length)];
        Vec3 normal = AreaOf(bySize[0]);
        Vec3[][] holes = [.. bySize.Skip(1).Where(hole => hole.Length >= 3)];

        // Some exporters put outlines that lie side by side into one face. Their areas must add up, not cancel.
        Box bounds = Box.Around(bySize[0]);
        bounds = bounds.Grow(OutsideShare * bounds.Size.Length);
        Vec3[] Wound(Vec3[] loop) => AreaOf(loop).Dot(normal) > 0 == loop.Any(bounds.Contains) ? Reversed(loop) : loop;
        return new(bySize[0], Array.ConvertAll(holes, Wound));
    }

    public static Vec3 AreaOf(ReadOnlySpan<Vec3> loop)
    {
        Vec3 sum = default;
        for (int i = 2; i < loop.Length; i++)
            sum += (loop[i - 1] - loop[0]).Cross(loop[i] - loop[0]);
        return sum / 2;
    }

    public static Vec3[] Reversed(Vec3[] loop)
    {
        Vec3[] reversed = [.. loop];
        Array.Reverse(reversed);
        return reversed;
    }

    public Face Flipped() => new(Reversed(Outline), Array.ConvertAll(Holes, Reversed));

    public Face Select(Converter<Vec3, Vec3> move) =>
        new(
            Array.ConvertAll(Outline, move),
            Holes.Length == 0 ? [] : Array.ConvertAll(Holes, hole => Array.ConvertAll(hole, move))
        );

    /// <summary>The outside stays the outside, even where the map mirrors.</summary>
    public Face Transformed(Affine map)
    {
        Face moved = Select(corner => map * corner);
        return map.Mirrors ? moved.Flipped() : moved;
    }
}
