using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Staging;

/// <summary>Objects whose names tell how they stand and how large they are.</summary>
internal static class Landmarks
{
    // Enough for a cue. Joining the pieces of people takes quadratic time.
    private const int Sample = 1000;

    /// <summary>The boxes of whole people. Pieces that touch, such as a head and a torso, are taken together.</summary>
    public static IReadOnlyList<Box> People(Model model)
    {
        var people = new List<Box>();
        foreach (Box piece in Boxes(model, shape => shape.Names.Any(NameWords.IsPerson)))
        {
            Box reach = piece.Grow(piece.Size.Length / 20);
            Box[] touched = [.. people.Where(person => !person.Intersect(reach).IsEmpty)];
            people.RemoveAll(touched.Contains);
            people.Add(touched.Aggregate(piece, (whole, other) => whole.Union(other)));
        }
        return people;
    }

    // What lies in a group called "Ground floor" is no floor, so only an object's own name counts.
    public static IReadOnlyList<Box> Floors(Model model) => [.. Boxes(model, shape => NameWords.IsFloor(shape.Name))];

    public static IReadOnlyList<Box> Doors(Model model) => [.. Boxes(model, shape => NameWords.IsDoor(shape.Name))];

    private static IEnumerable<Box> Boxes(Model model, Func<Shape, bool> test) =>
        model
            .Shapes.Where(shape => shape.First.TriangleCount > 0 && test(shape))
            .Take(Sample)
            .Select(shape => shape.First.Bounds);
}
