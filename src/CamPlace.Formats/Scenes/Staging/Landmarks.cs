using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Staging;

/// <summary>Objects whose names tell how they stand and how large they are.</summary>
internal static class Landmarks
{
    /// <summary>The boxes of whole people. Pieces that touch, such as a head and a torso, are taken together.</summary>
    public static IReadOnlyList<Box> People(Model model)
    {
        var people = new List<Box>();
        foreach (Box piece in Named(model, NameWords.IsPerson))
        {
            Box reach = piece.Grow(piece.Size.Length / 20);
            Box[] touched = [.. people.Where(person => !person.Intersect(reach).IsEmpty)];
            people.RemoveAll(touched.Contains);
            people.Add(touched.Aggregate(piece, (whole, other) => whole.Union(other)));
        }
        return people;
    }

    public static IReadOnlyList<Box> Floors(Model model) => [.. Named(model, NameWords.IsFloor)];

    private static IEnumerable<Box> Named(Model model, Func<string, bool> test) =>
        model.Shapes.Where(shape => shape.Names.Any(test)).Take(1000).Select(shape => shape.First.Bounds);
}
